// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <cstdint>
#include <vector>

#include "filters/image/image.h"

namespace planish {

/// How many pixels have each gradient magnitude, in `bins` equal steps from 0 to 1; the last bin
/// also takes what is steeper. The gradient is the difference to the pixels to the right and below,
/// as the RMS over the channels. Smoothing moves texture to the first bins and leaves the tail.
std::vector<std::int64_t> gradient_histogram(const View& picture, int bins);

}  // namespace planish
