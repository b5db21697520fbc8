// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/stage.h"

namespace planish {

inline constexpr int kHotPixelReach = 2;

/// Replaces hot and dead pixels, in each channel on its own. No lens draws a point on one pixel
/// alone, so a value is taken for a fault if it stands far out and its neighbours do not follow.
Image without_hot_pixels(const View& image, Rect area, Runner& runner);
Stage without_hot_pixels(const Stage& picture);

}  // namespace planish
