// SPDX-License-Identifier: LGPL-3.0-or-later

// Smoothing at any size for the same cost: on a reduced picture, with the edges restored after.
#pragma once

#include "filters/graph/builder.h"
#include "filters/kernels/pyramid.h"

namespace planish {

using StageFilter = std::function<Stage(const Stage& input)>;

/// Doubles `coarse`, a smoothed half of `fine`.
using Enlarger = std::function<Stage(const Stage& coarse, const Stage& fine)>;

/// Runs `smoother` on `input` halved `levels` times, and `enlarger` for each step back up.
Stage at_scale(GraphBuilder& graph, const Stage& input, int levels, const StageFilter& smoother,
               const Enlarger& enlarger);

/// Makes edges stronger than `contrast` as sharp as in `fine`, and puts them exactly where they are
/// there: for adding detail back.
Enlarger snapping_edges(float contrast);

}  // namespace planish
