// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

enum class Accuracy {
  kFine,
  /// The spatial Gaussian is cut off sooner.
  kRough,
  /// That, with larger cells and looser clusters. Repeated, it strays visibly from the exact
  /// filter, but is as near to the picture under a texture.
  kCoarse,
};

struct Bilateral {
  float spatial_sigma;
  float range_sigma;
  Accuracy accuracy = Accuracy::kFine;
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
