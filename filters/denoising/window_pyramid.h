// SPDX-License-Identifier: LGPL-3.0-or-later

// The window-aware Gaussian filter with its parameters taken from measured noise, at several
// scales.
//
// Each channel is divided by its own noise, so that one tolerance serves all, and a channel with
// little noise guides the others. Blotches too wide for a window are removed on halved copies
// first.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

/// Takes and returns opponent colours. It removes the noise that is left after halving `finest`
/// times: all of it at 0, and only blotches above that.
View window_pyramid(const View& noisy, const NoiseMap& noise, int finest, Rect area,
                    Runner& runner);

/// How far around `area` window_pyramid() reads.
int window_pyramid_reach(int finest);

}  // namespace planish
