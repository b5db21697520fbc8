// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Noise that was clipped at black can only brighten, so its mean leaves blacks grey, and whites
/// likewise. This takes most of that back from one `tile` of `clean`, as far as `noisy` has clipped
/// values within 12 pixels. Both are grey or RGB. `deviation` is the noise's, for each cell of a
/// NoiseMap.
void unclip(const View& noisy, const View& deviation, Rect tile, Image& clean, Runner& runner);

}  // namespace planish
