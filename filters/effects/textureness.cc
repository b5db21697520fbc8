// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/textureness.h"

#include <cmath>

#include "filters/effects/proportion.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// The steps to the next pixel across and down, and the sum of their sizes.
Image steps(const View& image, Rect area, Runner& runner) {
  const View wide = image.window(area.grown(1));
  const Image across = pointwise(area, runner, std::minus(), wide.moved(-1, 0), wide);
  const Image down = pointwise(area, runner, std::minus(), wide.moved(0, -1), wide);
  const auto total = [](float a, float b) { return std::abs(a) + std::abs(b); };
  return stacked({across, down, pointwise(area, runner, total, across, down)}, area);
}

}  // namespace

Stage textureness(GraphBuilder& graph, const Stage& image, float size, float finest) {
  constexpr float kWidestWindow = 4;
  constexpr float kEdgeRatio = 0.1F;
  constexpr float kTextureRatio = 0.6F;
  constexpr float kLeastStep = 1e-6F;

  const int levels = levels_for(size / 2, kWidestWindow);
  const float window = at_level(size / 2, levels);
  const float full = kEdgeRatio + kTextureRatio * std::sqrt(size / finest);
  const Stage all_steps = derive({image, 1}, 3, steps);
  const Stage share = derive({blurred(graph, small_copy(graph, all_steps, levels), window)}, 1,
                             [full](const View& means, Rect area, Runner& runner) {
                               return pointwise(
                                   area, runner,
                                   [full](float across, float down, float total) {
                                     const float one_way = std::abs(across) + std::abs(down);
                                     return smooth_step(kEdgeRatio, full,
                                                        (total - one_way) / (one_way + kLeastStep));
                                   },
                                   means.select(0), means.select(1), means.select(2));
                             });
  return enlarged(graph.cached(blurred(graph, share, window / 2)), graph.input().grid());
}

}  // namespace planish
