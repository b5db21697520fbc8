// SPDX-License-Identifier: LGPL-3.0-or-later

// Bilinear interpolation from the centres of square cells to their pixels. Past the centres of the
// outermost cells, their values repeat.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The pixels of `area`, with the channels of `cells`. `cell` is the side of a cell, from 1 to 16
/// pixels; the cells within half of that around `area` are read.
Image interpolate_cells(const View& cells, int cell, Rect area, Runner& runner);

/// A factor that varies with brightness, linearly between the middles of equal parts of the range
/// from 0 to 1.
struct BrightnessGain {
  /// One pixel for each cell, with a channel for each part.
  View gains;
  /// One value for each pixel of the area, which picks the part.
  View brightness;
};

/// The same, times `gain`.
Image interpolate_cells(const View& cells, int cell, const BrightnessGain& gain, Rect area,
                        Runner& runner);

}  // namespace planish
