#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

struct Bilateral {
  float spatial_sigma;
  float range_sigma;
  /// Cuts the spatial kernel off sooner, which nearly halves the work and is right to about 50 dB.
  bool is_rough = false;
};

/// The mean of `values` around each pixel, weighted by a Gaussian of the distance in pixels and one
/// of the RMS distance in `guide`. Both have one channel or three, the same number.
///
/// Neighbours are taken a cell at a time (see cell_clusters.h), in cells nearly as wide as
/// `spatial_sigma`, so the cost per pixel does not grow with it.
View joint_bilateral(const View& values, const View& guide, const Bilateral& kernel, Rect area,
                     Runner& runner);

/// How far around `area` joint_bilateral() reads both pictures.
int joint_bilateral_reach(const Bilateral& kernel);

}  // namespace planish
