// SPDX-License-Identifier: LGPL-3.0-or-later

// Window-aware guided Gaussian filter (Liu, Yang, Wei and Shen).
//
// Each pixel becomes the mean of the neighbours that resemble it, weighted by how close they are in
// a lightly blurred guide. There is no spatial weight. Values are perceptual, and distances are the
// RMS over the channels.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The defaults are the paper's.
struct WindowGaussian {
  int radius = 5;            // r
  float guide_sigma = 0.5F;  // d_r
  float threshold = 0.12F;   // λ
  float range_sigma = 0.1F;  // d_σ
  float prefilter = 0;       // Range sigma of a 3x3 bilateral filter that runs first; 0 is off.
  bool has_rough_weights = false;  // See Window.
};

/// `image` has one channel or three.
View window_gaussian(const View& image, const WindowGaussian& settings, Rect area, Runner& runner);

/// How far around `area` window_gaussian() reads.
int window_gaussian_reach(const WindowGaussian& settings);

}  // namespace planish
