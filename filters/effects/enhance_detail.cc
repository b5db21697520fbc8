// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/enhance_detail.h"

#include <cmath>

#include "filters/effects/textureness.h"
#include "filters/image/colour.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// The factor that changes `brightness` by `change`, or by less as that nears black or takes the
// brightest channel, `peak`, to white: clipping would flatten the detail and shift the colour.
float gain_for(float brightness, float peak, float change) {
  constexpr float kDarkest = 1e-4F;
  constexpr float kLargestRise = 2;
  const float wanted = change / std::max(brightness, kDarkest);
  const float headroom = std::min(std::abs(1 - peak) / std::max(peak, kDarkest), kLargestRise);
  const float room = wanted > 0 ? headroom : 1;
  return 1 + wanted * room / std::sqrt(square(wanted) + square(room) + square(kDarkest));
}

}  // namespace

Stage enhance_detail(GraphBuilder& graph, const DetailEnhancement& options) {
  constexpr float kCoarseRatio = 6;
  constexpr float kLargestInSmallCopy = 10;
  const auto smoother = options.smoother;
  const float size = main_size(options, options.thousandth(graph.canvas()));
  const float contrast = options.threshold;

  const Stage whole = luma_of(graph.input());
  const Stage middle = graph.cached(smoothed(graph, whole, {smoother, size, contrast}));
  const Stage base =
      graph.cached(smoothed(graph, whole, {smoother, kCoarseRatio * size, contrast}));

  // Coarse textureness looks far around; a preview should not wait for all that at full size.
  const int level = levels_for(size, kLargestInSmallCopy);
  const float small_size = at_level(size, level);
  const Stage small_middle = graph.cached(
      smoothed(graph, small_copy(graph, whole, level), {smoother, small_size, contrast}));

  const float fine = options.fine;
  const float coarse = options.coarse;
  const Stage change = mapped(
      [fine, coarse](float top, float mid, float low, float fine_share, float coarse_share) {
        return fine * fine_share * (top - mid) + coarse * coarse_share * (mid - low);
      },
      whole, middle, base, textureness(graph, whole, size, 1),
      textureness(graph, small_middle, kCoarseRatio * small_size, small_size));

  return combine({{graph.input()}, {change}}, graph.canvas().colours,
                 [](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const View& colours = inputs[0];
                   const Image gain = pointwise(
                       area, runner, [](auto... values) { return gain_for(values...); },
                       luma(colours, area, runner), brightest_channel(colours, area, runner),
                       inputs[1]);
                   return pointwise(area, runner, std::multiplies(), colours, gain);
                 });
}

}  // namespace planish
