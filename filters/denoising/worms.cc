// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/worms.h"

#include <functional>

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {

Image without_worms(const View& clean, const NoiseMap& noise, Rect area, Runner& runner) {
  // Of the blur that removes worms, and of the one that averages their power.
  constexpr float kSigma = kWormsReach / 6.0F;
  constexpr float kFrequency = 0.15F;
  const auto calmed = [](float value, float detail, float power, float amplitude) {
    // Detail of this share of the noise's amplitude is halved.
    constexpr float kHalved = 0.2F;
    return value - detail / (1 + square(power / square(kHalved * amplitude + kLeastNoise)));
  };

  const View luma = clean.select(0);
  const View amplitude = noise.amplitudes(kFrequency, runner).select(0);
  Image result(area, clean.channels());
  runner.for_each_tile(area, 256, 96, [&](Rect tile) {
    const Rect around = clean.around(tile, gaussian_reach(kSigma));
    const Image detail =
        pointwise(around, runner, std::minus(), luma, gaussian(luma, kSigma, around, runner));
    const Image power = pointwise(around, runner, std::multiplies(), detail, detail);
    result.paste(clean.window(tile));
    result.paste(pointwise(tile, runner, calmed, luma, detail,
                           gaussian(power, kSigma, tile, runner),
                           noise.at_pixels(amplitude, luma, 0, tile, runner)));
  });
  return result;
}

}  // namespace planish
