// SPDX-License-Identifier: LGPL-3.0-or-later

// Denoising by non-local grouping, in two stages. The first is one pass of the pixel-level filter
// that Smooth iterates. Its result finds better groups, and tells a Wiener filter what is signal.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

/// Takes and returns opponent colours. Both stages match on brightness alone.
View denoise_nonlocal(const View& input, const NoiseMap& noise, Rect area, Runner& runner);

/// How far around `area` denoise_nonlocal() reads.
int nonlocal_reach();

}  // namespace planish
