// SPDX-License-Identifier: LGPL-3.0-or-later

// Filling small holes from the pixels around them.
//
// Each pixel is interpolated along four lines, to the nearest known pixels at either end. A line
// counts for more the shorter it is and the better its ends agree, so edges carry on through a
// hole. That alone would be smooth, so the grain of a plain place nearby is added.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// `picture`, with new values where `holes` is 1. That is 0 elsewhere. A pixel with nothing known
/// within `farthest` stays as it is.
Image infilled(const View& picture, const View& holes, int farthest, Rect area, Runner& runner);

/// How far around `area` infilled() reads.
int infill_reach(int farthest);

}  // namespace planish
