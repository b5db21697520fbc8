// Stages on coarser grids, for work whose size is in proportion to the picture.
#pragma once

#include "filters/graph/stage.h"

namespace planish {

/// Halved `levels` times. It reads its input piece by piece, so its memory does not grow with
/// `levels`; keep() it if more than one stage reads it.
Stage reduced(const Stage& fine, int levels);

/// `coarse`, smoothly interpolated to a finer `grid` of the same picture.
Stage enlarged(const Stage& coarse, const Grid& grid);

}  // namespace planish
