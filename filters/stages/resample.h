// SPDX-License-Identifier: LGPL-3.0-or-later

// Stages on coarser grids, for work whose size is in proportion to the picture.
#pragma once

#include "filters/graph/builder.h"
#include "filters/kernels/pyramid.h"

namespace planish {

/// `fine`, halved `levels` times. It reads its input piece by piece, so its memory does not grow
/// with `levels`. Use small_copy() if more than one stage reads it.
Stage reduced(const Stage& fine, int levels);

/// reduced() and cached; at 0 levels, `input` itself.
Stage small_copy(GraphBuilder& graph, const Stage& input, int levels);

/// `coarse`, smoothly interpolated to a finer `grid` of the same picture.
Stage enlarged(const Stage& coarse, const Grid& grid);

/// gaussian(), as a stage.
Stage softened(const Stage& input, float sigma);

/// The same, but a wide blur is done and cached on a coarser grid, and so adds no halo.
Stage blurred(GraphBuilder& graph, const Stage& input, float sigma);

}  // namespace planish
