#include "filters/stages/at_scale.h"

#include "filters/kernels/edge_snap.h"
#include "filters/kernels/gaussian.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

Stage snapped(const Stage& coarse, const Stage& fine, float contrast) {
  return combine({{fine}, {coarse, kEdgeSnapReach}}, fine.channels(),
                 [contrast](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return enlarge_edges(inputs[1], &inputs[0], contrast, area, runner);
                 });
}

// Smoothers leave edges harder than their pixels can draw, which would enlarge to stairs.
Stage antialiased(const Stage& coarse) {
  constexpr float kBlur = 0.65F;
  return derive({coarse, gaussian_reach(kBlur)}, coarse.channels(),
                [](const View& image, Rect area, Runner& runner) {
                  return gaussian(image, kBlur, area, runner);
                });
}

Stage steepened(const Stage& coarse, const Grid& grid, float contrast) {
  if (coarse.grid().level == grid.level) return coarse;
  const Stage half = steepened(coarse, grid.halved(), contrast);
  return derive_on(grid, {half, kEdgeSnapReach}, coarse.channels(),
                   [contrast](const View& image, Rect area, Runner& runner) {
                     return enlarge_edges(image, nullptr, contrast, area, runner);
                   });
}

}  // namespace

Stage at_scale(GraphBuilder& graph, const Stage& input, int levels, float contrast, Edges edges,
               const std::function<Stage(const Stage&)>& smoother) {
  if (levels == 0) return smoother(input);
  if (edges == Edges::kClean) {
    const Stage smooth = antialiased(smoother(small_copy(graph, input, levels)));
    return steepened(graph.cached(smooth), input.grid(), contrast);
  }
  const Stage smooth =
      at_scale(graph, small_copy(graph, input, 1), levels - 1, contrast, edges, smoother);
  return snapped(levels == 1 ? graph.cached(smooth) : smooth, input, contrast);
}

}  // namespace planish
