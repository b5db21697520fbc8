// SPDX-License-Identifier: LGPL-3.0-or-later

// From how certain the network is of each pixel, to the pixels that are replaced.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

inline constexpr int kSpeckMaskReach = 26;

/// 1 on a speck, and otherwise 0. `certainty` is a logit, which must exceed `least` somewhere on a
/// speck. Less will do for the rest of it, as half a hair or a ring shows more than the whole.
Image speck_mask(const View& picture, const View& certainty, float least, Rect area,
                 Runner& runner);

}  // namespace planish
