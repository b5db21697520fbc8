// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/extract_edges.h"

#include <cmath>
#include <numbers>

#include "filters/effects/canny.h"
#include "filters/kernels/orientation.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// Black ink, with its coverage for alpha. A layer without alpha shows the colour alone, so that is
// white where there is too little ink for eight bits to hold.
Image on_nothing(const View& coverage, int colours, Rect area, Runner& runner) {
  std::vector<View> channels(
      colours,
      pointwise(
          area, runner, [](float share) { return share < 0.5F / 255 ? 1.0F : 0.0F; }, coverage));
  channels.push_back(coverage);
  return stacked(channels, area);
}

Stage on_background(const Stage& ink, int colours, Background background) {
  return derive({ink}, colours + (background == Background::kTransparent ? 1 : 0),
                [=](const View& coverage, Rect area, Runner& runner) {
                  if (background == Background::kTransparent)
                    return on_nothing(coverage, colours, area, runner);
                  const float paper = background == Background::kWhite ? 1 : 0;
                  const View shade = pointwise(
                      area, runner, [paper](float share) { return mix(paper, 1 - paper, share); },
                      coverage);
                  return stacked(std::vector(colours, shade), area);
                });
}

// The size and contrast to smooth away, and the contrast that an edge needs. All grow with the
// texture, from a minimum that a plain photo gets.
struct EdgeScale {
  float size;
  float contrast;
  float threshold;
};

EdgeScale suited_to(const Texture& texture, float pen) {
  constexpr EdgeScale kPerTexture = {.size = 5.5F, .contrast = 1.1F, .threshold = 0.25F};
  constexpr EdgeScale kLeast = {.size = 11, .contrast = 0.06F, .threshold = 0.055F};
  return {std::max(kPerTexture.size * texture.scale, kLeast.size * pen),
          kLeast.contrast + kPerTexture.contrast * texture.luma,
          kLeast.threshold + kPerTexture.threshold * texture.luma};
}

}  // namespace

Stage extract_edges(GraphBuilder& graph, const EdgeExtraction& options) {
  // In pixels of the reduced copy.
  constexpr float kLargestTexture = 24;
  constexpr float kWidestLine = 8;
  constexpr float kLeastBlur = 0.8F;
  constexpr float kBlurPerSize = 0.1F;
  // What taking the slope adds to the blur.
  constexpr float kSlopeVariance = 0.5F;

  const EdgeScale suited = suited_to(options.measured, options.pen_size(graph.canvas()));
  const float full_size = options.size * suited.size;
  const float width = std::max(options.line_width * options.pen_size(graph.canvas()), 1.0F);
  const int level =
      std::max(levels_for(full_size, kLargestTexture), levels_for(width, kWidestLine));
  const float size = at_level(full_size, level);
  const float blur = std::max(kBlurPerSize * size, kLeastBlur);

  const Stage small = small_copy(graph, graph.input(), level);
  const Stage shapes =
      smoothed(graph, small, {options.smoother, size, options.contrast * suited.contrast});
  const Stage tensor = derive({blurred(graph, shapes, blur), 1}, 3, structure_tensor);

  // The steepness of a step as high as the threshold, once it is blurred.
  const float strong = options.threshold * suited.threshold /
                       std::sqrt(2 * std::numbers::pi_v<float> * (square(blur) + kSlopeVariance));
  const Grid grid = graph.input().grid();
  const auto lines = [&] {
    const float weak = strong * (1 - options.continuity);
    return drawn_edges(
        graph.cached(linked_edges(graph.cached(edge_candidates(tensor)), weak, strong)), grid,
        width);
  };
  const auto gradient = [&] {
    return mapped(
        [strong](float slope) { return square(slope) / (square(slope) + square(strong)); },
        enlarged(graph.cached(derive({tensor}, 1, steepness)), grid));
  };
  return on_background(options.show == EdgeView::kLines ? lines() : gradient(),
                       graph.canvas().colours, options.background);
}

}  // namespace planish
