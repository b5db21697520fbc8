// Denoising by non-local grouping, in two stages. The first is one pass of the pixel-level filter
// that Smooth iterates. Its result finds better groups, and tells a Wiener filter what is signal.
#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& denoise_nonlocal_filter();

}  // namespace planish
