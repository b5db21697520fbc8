// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/stages/at_scale.h"

#include "filters/kernels/edge_snap.h"
#include "filters/stages/resample.h"

namespace planish {

Stage at_scale(GraphBuilder& graph, const Stage& input, int levels, const StageFilter& smoother,
               const Enlarger& enlarger) {
  if (levels == 0) return smoother(input);
  const Stage smooth = at_scale(graph, small_copy(graph, input, 1), levels - 1, smoother, enlarger);
  return enlarger(levels == 1 ? graph.cached(smooth) : smooth, input);
}

Enlarger snapping_edges(float contrast) {
  return [contrast](const Stage& coarse, const Stage& fine) {
    return combine({{fine}, {coarse, kEdgeSnapReach}}, fine.channels(),
                   [contrast](const std::vector<View>& inputs, Rect area, Runner& runner) {
                     return enlarge_edges(inputs[1], inputs[0], contrast, area, runner);
                   });
  };
}

}  // namespace planish
