// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/tint.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {

View without_tint(const View& correction, const View& picture, Rect area, Runner& runner) {
  constexpr float kBlur = 1.5F;
  constexpr float kFaintestColour = 0.5F / 255;
  View grey = mean_of_channels(correction, area, runner);
  if (picture.channels() == 1) return grey;
  const Image colourfulness = pointwise(
      picture.around(area, gaussian_reach(kBlur)), runner,
      [](float red, float green, float blue) {
        return std::abs(red - green) + std::abs(blue - green);
      },
      picture.select(0), picture.select(1), picture.select(2));
  return pointwise(
      area, runner,
      [](float neutral, float own, float nearby) {
        return mix(neutral, own, saturate(nearby * (1 / kFaintestColour)));
      },
      grey, correction, gaussian(colourfulness, kBlur, area, runner));
}

}  // namespace planish
