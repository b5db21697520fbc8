#include "filters/smoothers/at_scale.h"

#include "filters/graph/resample.h"
#include "filters/kernels/edge_snap.h"

namespace planish {
namespace {

// Doubles `coarse`, the smoothed picture, to the grid of `fine`, the unsmoothed one.
Stage doubled(const Stage& coarse, const Stage& fine, float contrast) {
  return combine({{fine}, {coarse, kEdgeSnapReach}}, fine.channels(), Recipe("doubled", {contrast}),
                 [contrast](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return snap_to_edges(inputs[1], inputs[0], contrast, area, runner);
                 });
}

}  // namespace

Stage at_scale(Scene& scene, const Stage& input, int levels, float contrast,
               const std::function<Stage(const Stage&)>& smoother) {
  if (levels == 0) return smoother(input);
  const Stage half = scene.keep(reduced(input, 1));
  const Stage smooth = at_scale(scene, half, levels - 1, contrast, smoother);
  return doubled(levels == 1 ? scene.keep(smooth) : smooth, input, contrast);
}

int levels_for(float size, float largest) {
  constexpr int kMostLevels = 10;
  int levels = 0;
  while (levels < kMostLevels && size > largest * static_cast<float>(1 << levels)) ++levels;
  return levels;
}

}  // namespace planish
