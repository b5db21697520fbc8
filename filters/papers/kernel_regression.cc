// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/papers/kernel_regression.h"

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/variation.h"

namespace planish {
namespace {

// D: the mean gradient magnitude around each pixel.
View local_variation(const View& image, float sigma, Rect area, Runner& runner) {
  return gaussian(variation(image, image.around(area, gaussian_reach(sigma)), runner), sigma, area,
                  runner);
}

struct Analysis {
  View blurred;
  View textureness;
};

// w: the share of the local variation that blurring removes, through a soft threshold.
Analysis analyse(const View& image, const KernelRegression& settings, Rect area, Runner& runner) {
  // Rounding errors alone should not count as texture.
  constexpr float kNoVariation = 1e-6F;
  constexpr float kHardestThreshold = 1e-3F;
  const float sigma = settings.texture_scale;
  const float alpha = settings.alpha;
  const float steepness = 1 / std::max(settings.beta - alpha, kHardestThreshold);

  const View blurred =
      gaussian(image, sigma, image.around(area, gaussian_reach(sigma) + 1), runner);
  return {blurred, pointwise(
                       area, runner,
                       [=](float before, float after) {
                         const float reduction = (before - after) / (before + kNoVariation);
                         return saturate((reduction - alpha) * steepness);
                       },
                       local_variation(image, sigma, area, runner),
                       local_variation(blurred, sigma, area, runner))};
}

// F: the blurred image in texture, the image itself at edges.
Image structure_descriptor(const View& image, const KernelRegression& settings, Rect area,
                           Runner& runner) {
  constexpr int kLongestReach = 24;
  const auto blend = [](float sharp, float blurred, float w) { return mix(sharp, blurred, w); };
  if (texture_map_reach(settings) > kLongestReach) {
    const Analysis analysis = analyse(image, settings, area, runner);
    return pointwise(area, runner, blend, image, analysis.blurred, analysis.textureness);
  }
  // The steps are so quick that they would wait for memory, unless they go tile by tile.
  Image descriptor(area, image.channels());
  runner.for_each_tile(area, 224, 96, [&](Rect tile) {
    const Analysis analysis = analyse(image, settings, tile, runner);
    pointwise_into(descriptor, tile, blend, image, analysis.blurred, analysis.textureness);
  });
  return descriptor;
}

}  // namespace

View regress(const View& current, const View& original, const KernelRegression& settings, Rect area,
             Runner& runner) {
  const View descriptor = structure_descriptor(
      current, settings, current.around(area, regression_reach(settings)), runner);
  const auto average = [&](const View& values, const View& guide) {
    return joint_bilateral(values, guide, settings.kernel(), area, runner);
  };
  if (settings.regression == Regression::kDescriptor) return average(descriptor, current);
  return average(settings.regression == Regression::kOriginal ? original : current, descriptor);
}

View texture_map(const View& image, const KernelRegression& settings, Rect area, Runner& runner) {
  return analyse(image, settings, area, runner).textureness;
}

int texture_map_reach(const KernelRegression& settings) {
  return 2 * gaussian_reach(settings.texture_scale) + 1;
}

int regression_reach(const KernelRegression& settings) {
  return joint_bilateral_reach(settings.kernel());
}

}  // namespace planish
