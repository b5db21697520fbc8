// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/smoothing/paper_stages.h"

#include "filters/kernels/gaussian.h"
#include "filters/stages/pointwise.h"

namespace planish {

Stage window_gaussian(const Stage& input, const WindowGaussian& settings) {
  return derive({input, window_gaussian_reach(settings)}, input.channels(),
                [settings](const View& image, Rect area, Runner& runner) {
                  return window_gaussian(image, settings, area, runner);
                });
}

Stage kernel_regression(GraphBuilder& graph, const Stage& input, const KernelRegression& settings) {
  // An iteration's key leaves out how many follow it, so one more reuses those that are cached.
  KernelRegression each = settings;
  each.iterations = 1;
  const auto iterate = [each](const std::vector<View>& inputs, Rect area, Runner& runner) {
    return regress(inputs.front(), inputs.back(), each, area, runner);
  };

  const int reach = regression_reach(settings);
  Stage current = input;
  for (int i = 0; i < settings.iterations; ++i) {
    std::vector<StageInput> inputs = {
        {graph.cached_if_wide(current), reach + texture_map_reach(settings)}};
    if (settings.regression == Regression::kOriginal) inputs.push_back({input, reach});
    current = combine(inputs, input.channels(), iterate);
  }
  return current;
}

Stage texture_map(const Stage& input, const KernelRegression& settings) {
  return derive({input, texture_map_reach(settings)}, 1,
                [settings](const View& image, Rect area, Runner& runner) {
                  return texture_map(image, settings, area, runner);
                });
}

Stage paper_nonlocal(GraphBuilder& graph, const Stage& input, const PixelGrouping& grouping,
                     float threshold) {
  const PatchGrid grid = grouping.grid();
  Stage current = converted(input, kToYCbCr);
  for (int pass = 0; pass < grouping.iterations; ++pass) {
    current = derive({graph.cached_if_wide(current), grid.reach()}, input.channels(),
                     [grid, threshold](const View& image, Rect area, Runner& runner) {
                       return nonlocal_pass(image, grid, threshold, area, runner);
                     });
  }
  return converted(current, inverse(kToYCbCr));
}

Stage guided_nonlocal(GraphBuilder& graph, const Stage& input, const PixelGrouping& grouping,
                      const Guidance& guidance) {
  // Passes that share their groups also share one halo, which this bounds.
  constexpr int kWidestHalo = 176;
  const PatchGrid grid = grouping.grid();
  const int most_passes = kWidestHalo / grid.reach();

  const Stage original = converted(input, kToOpponent);
  Stage current = original;
  for (int first = 0; first < grouping.iterations; first += most_passes) {
    const GuidedPasses passes = {grid, guidance, first,
                                 std::min(most_passes, grouping.iterations - first)};
    const int reach = passes.count * grid.reach();
    std::vector<StageInput> inputs = {{original, reach + gaussian_reach(guidance.guide_blur)}};
    if (first > 0) inputs.push_back({graph.cached(current), reach});
    current = combine(inputs, input.channels(),
                      [passes](const std::vector<View>& views, Rect area, Runner& runner) {
                        return guided_passes(views.back(), views.front(), passes, area, runner);
                      });
  }
  return converted(current, inverse(kToOpponent));
}

}  // namespace planish
