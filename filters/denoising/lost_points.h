// SPDX-License-Identifier: LGPL-3.0-or-later

// Stars, glints and specks of colour have no likeness nearby, so non-local filters spread them thin
// and remove them with the noise. They are found again in what was removed, where they stand out
// further than noise can.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

inline constexpr int kLostPointsReach = 8;

/// `clean` with the points that it lost from `noisy`. Both are in opponent colours.
Image with_lost_points(const View& clean, const View& noisy, const NoiseMap& noise, Rect area,
                       Runner& runner);

}  // namespace planish
