// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The channels of graphite().
enum GraphiteChannel { kHatching, kCrossHatching, kTooth, kGraphiteChannels };

/// Patterns from -1 to 1 with a mean of 0, which depend only on the position and `seed`: strokes in
/// two directions, `width` pixels wide, and the tooth of the paper.
Image graphite(float width, int seed, Rect area, Runner& runner);

}  // namespace planish
