// Small stages that the effects share.
#pragma once

#include <utility>

#include "filters/graph/scene.h"
#include "filters/image/pointwise.h"

namespace planish {

/// pointwise(), as a stage. All stages are on one grid.
template <class Formula, class... Stages>
Stage mapped(Recipe recipe, Formula formula, const Stages&... stages) {
  return combine({Need{stages}...}, std::max({stages.channels()...}), recipe,
                 [formula](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return [&]<std::size_t... kIndex>(std::index_sequence<kIndex...>) {
                     return pointwise(area, runner, formula, inputs[kIndex]...);
                   }
                   (std::index_sequence_for<Stages...>());
                 });
}

Stage luma_of(const Stage& colours);

/// On a curve that stretches the shadows. There a dark face has as much contrast as a fair one, and
/// so keeps as many features and gets as many lines.
Stage lifted(const Stage& colours);

/// The reverse of lifted().
Stage lowered(const Stage& colours);

/// `input` halved `levels` times and kept; at 0, `input` itself.
Stage small_copy(Scene& scene, const Stage& input, int levels);

/// gaussian(), as a stage. A wide blur is done and kept on a coarser grid, and so adds no halo.
Stage blurred(Scene& scene, const Stage& input, float sigma);

/// The channels of all `parts`, one after another.
Image stacked(const std::vector<View>& parts, Rect area);

/// The largest of each pixel's one or three channels.
View brightest_channel(const View& colours, Rect area, Runner& runner);

/// 0 up to `low` and 1 from `high` on, with no kink at either.
constexpr float smooth_step(float low, float high, float value) {
  const float share = saturate((value - low) / (high - low));
  return share * share * (3 - 2 * share);
}

}  // namespace planish
