// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/smooth_region.h"

#include "filters/effects/saliency.h"
#include "filters/kernels/joint_bilateral.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// One channel, averaged among the pixels nearby that have the same colour in `guide`.
Stage along_colours(GraphBuilder& graph, const Stage& values, const Stage& guide,
                    Bilateral kernel) {
  const int reach = joint_bilateral_reach(kernel);
  return graph.cached(combine(
      {{values, reach}, {guide, reach}}, 1,
      [kernel](const std::vector<View>& inputs, Rect area, Runner& runner) {
        const Image each = stacked(std::vector(inputs[1].channels(), inputs[0]), inputs[0].rect());
        return joint_bilateral(each, inputs[1], kernel, area, runner).select(0);
      }));
}

// Saliency, with its borders moved to the edges of a copy that is sharper than the one it was found
// in.
Stage likely_subject(GraphBuilder& graph, Place pointer) {
  constexpr float kLargestOverview = 300;
  constexpr int kRefiningLevels = 2;
  // In pixels of the overview.
  constexpr float kRefiningSigma = 3;
  constexpr float kSameColour = 0.05F;

  const int level = levels_for(graph.canvas().long_side(), kLargestOverview);
  const int fine_level = std::max(level - kRefiningLevels, 0);
  const Stage guide = small_copy(graph, graph.input(), fine_level);
  const Stage overview = reduced(guide, level - fine_level);
  const Stage rough = graph.cached(
      {overview.grid(),
       1,
       {{overview, kEverywhere}},
       [pointer](const std::vector<Stage>& inputs, Rect area, Runner& runner) {
         return saliency(inputs[0].read(inputs[0].bounds(), runner), pointer, runner).window(area);
       }});

  const float sigma = kRefiningSigma * (1 << (level - fine_level));
  Stage refined = along_colours(graph, enlarged(rough, guide.grid()), guide, {sigma, kSameColour});
  if (!pointer.is_set()) return refined;
  // A second, decided round takes back what the regions had cut off or taken in.
  const Stage decided = mapped([](float value) { return smooth_step(0.3F, 0.7F, value); }, refined);
  return along_colours(graph, decided, guide, {1.5F * sigma, kSameColour / 2});
}

Stage feathered(GraphBuilder& graph, const Stage& mask, const RegionSmoothing& options) {
  // A blurred step takes about this many sigmas to rise.
  constexpr float kSigmasPerWidth = 3;
  const float width = options.feather * options.thousandth(graph.canvas());
  return blurred(graph, mask, at_level(width / kSigmasPerWidth, mask.grid().level));
}

Stage smooth_by_mask(GraphBuilder& graph, const Stage& subject, const RegionSmoothing& options) {
  constexpr float kContrast = 0.16F;
  const bool inverted = options.region == Part::kBackground;
  const Stage share =
      mapped([inverted](float value) { return saturate(inverted ? 1 - value : value); }, subject);
  if (options.show == RegionView::kMask) {
    return as_grey(share, graph.canvas().colours);
  }
  const Stage smooth = graph.cached(
      smoothed(graph, graph.input(),
               {options.smoother, main_size(options, options.thousandth(graph.canvas())),
                kContrast * options.strength}));
  return mapped([](auto... values) { return mix(values...); }, graph.input(), smooth, share);
}

}  // namespace

Stage smooth_salient_region(GraphBuilder& graph, const RegionSmoothing& options) {
  constexpr float kDoubt = 0.1F;
  const float division = 0.5F - (0.5F - kDoubt) * options.extent;
  const Stage subject = mapped(
      [division](float value) { return smooth_step(division - kDoubt, division + kDoubt, value); },
      likely_subject(graph, options));
  return smooth_by_mask(graph, enlarged(feathered(graph, subject, options), graph.input().grid()),
                        options);
}

Stage smooth_masked_region(GraphBuilder& graph, const RegionSmoothing& options) {
  constexpr float kFurthest = 0.9F;
  const float extent = kFurthest * options.extent;
  const Stage subject = mapped(
      [extent](float value) { return (value + std::min(extent, 0.0F)) / (1 - std::abs(extent)); },
      feathered(graph, graph.mask(), options));
  return smooth_by_mask(graph, subject, options);
}

}  // namespace planish
