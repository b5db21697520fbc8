// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Gaussian blur, cut off at three sigmas; 0 changes nothing. A wide one runs on a halved image, so
/// the cost per pixel does not grow with `sigma`.
View gaussian(const View& image, float sigma, Rect area, Runner& runner);

/// How far around `area` gaussian() reads.
int gaussian_reach(float sigma);

}  // namespace planish
