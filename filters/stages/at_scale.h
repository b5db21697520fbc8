// Smoothing at any size for the same cost: on a reduced picture, with the edges restored after.
#pragma once

#include "filters/graph/builder.h"
#include "filters/kernels/pyramid.h"

namespace planish {

enum class Edges {
  /// As sharp as in the input, and exactly where they are there: for adding detail back.
  kFromInput,
  /// Steepened without a look at the input, whose texture would fray them.
  kClean,
};

/// Runs `smoother` on `input` halved `levels` times. On the way back up, edges stronger than
/// `contrast` are made sharp again.
Stage at_scale(GraphBuilder& graph, const Stage& input, int levels, float contrast, Edges edges,
               const std::function<Stage(const Stage&)>& smoother);

}  // namespace planish
