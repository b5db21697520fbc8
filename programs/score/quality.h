// SPDX-License-Identifier: LGPL-3.0-or-later

// How close a picture is to the truth. Both cover the same area, which is not empty, with finite
// values on a scale of 0 to 1. Either may have one channel or three.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Peak signal-to-noise ratio over all channels, in dB; 120 for equal pictures.
double psnr(const View& picture, const View& truth, Runner& runner);

/// Structural similarity of the lumas (Wang et al. 2004), in Gaussian windows of sigma 1.5. Windows
/// that stick out of the picture are left out, unless all do.
double ssim(const View& picture, const View& truth, Runner& runner);

/// Feature similarity of the lumas (Zhang et al. 2011), reduced to about 256 pixels on the short
/// side.
double fsim(const View& picture, const View& truth, Runner& runner);

}  // namespace planish
