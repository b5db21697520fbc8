// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// What a colour's values stand for.
enum class Light {
  /// With the sRGB curve, in the image's own primaries.
  kPerceptual,
  /// Proportional to the light in the scene.
  kLinear,
};

/// Puts the sRGB curve on the colours of `pixels`, or takes it off. A second or fourth channel is
/// alpha, and stays as it is; so do NaN and infinity.
View convert_light(const View& pixels, Light from, Light to, Runner& runner);

}  // namespace planish
