#include "filters/smoothers/kernel_regression.h"

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/joint_bilateral.h"
#include "filters/kernels/variation.h"

namespace planish {
namespace {

int descriptor_reach(const KernelRegression& settings) {
  return 2 * gaussian_reach(settings.texture_scale) + 1;
}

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
  const Analysis analysis = analyse(image, settings, area, runner);
  return pointwise(
      area, runner, [](float sharp, float blurred, float w) { return mix(sharp, blurred, w); },
      image, analysis.blurred, analysis.textureness);
}

// The same. Its steps are so quick that they would wait for memory, so where their reach allows,
// each thread takes a tile through all of them within its cache.
Image descriptor_by_tiles(const View& image, const KernelRegression& settings, Rect area,
                          Runner& runner) {
  constexpr int kLongestReach = 24;
  if (descriptor_reach(settings) > kLongestReach) {
    return structure_descriptor(image, settings, area, runner);
  }
  Image result(area, image.channels());
  runner.for_each_tile(area, 224, 96, [&](Rect tile) {
    result.paste(structure_descriptor(image, settings, tile, runner));
  });
  return result;
}

Stage iterate(const Stage& current, const Stage& original, const KernelRegression& settings) {
  const int reach = joint_bilateral_reach(settings.spatial_sigma);
  std::vector<Need> needs = {{current, reach + descriptor_reach(settings)}};
  if (settings.regression == Regression::kOriginal) needs.push_back({original, reach});

  return combine(needs, current.channels(), Recipe::of("kernel-regression", settings),
                 [settings, reach](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const View& image = inputs.front();
                   const View descriptor =
                       descriptor_by_tiles(image, settings, image.around(area, reach), runner);
                   const bool as_printed = settings.regression == Regression::kDescriptor;
                   return joint_bilateral(as_printed ? descriptor : inputs.back(),
                                          as_printed ? image : descriptor, settings.spatial_sigma,
                                          settings.range_sigma, area, runner);
                 });
}

}  // namespace

Stage kernel_regression(Scene& scene, const Stage& input, const KernelRegression& settings) {
  // An iteration's recipe leaves out how many follow it, so one more reuses those that are kept.
  KernelRegression each = settings;
  each.iterations = 1;
  Stage current = input;
  for (int i = 0; i < settings.iterations; ++i) {
    current = iterate(scene.limit_halo(current), input, each);
  }
  return current;
}

Stage texture_map(const Stage& input, const KernelRegression& settings) {
  return derive({input, descriptor_reach(settings)}, 1, Recipe::of("texture-map", settings),
                [settings](const View& image, Rect area, Runner& runner) {
                  return analyse(image, settings, area, runner).textureness;
                });
}

}  // namespace planish
