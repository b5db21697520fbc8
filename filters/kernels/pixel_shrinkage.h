// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <array>
#include <limits>

#include "filters/kernels/patch_groups.h"

namespace planish {

struct Shrinkage {
  /// For each channel, the magnitude below which an orthonormal Haar coefficient is zeroed.
  std::array<float, 3> thresholds;
  /// Multiplies them for the last two rows of coefficients, their first column apart. The paper
  /// zeroes those outright, which also takes strong patterns that have few matches.
  float finest_factor = std::numeric_limits<float>::infinity();
  /// Which references take part. A pixel that gets no estimate from them stays as it is.
  Squares squares = Squares::kAll;
};

/// One pass of pixel-level non-local filtering. Each row of each group, with its three similar
/// rows, goes through an orthonormal 2-D Haar transform and loses the coefficients below the
/// threshold, but never its mean. Rows marked as structure stay as they are. Each pixel becomes the
/// average of all its estimates.
///
/// `groups` must hold the references for `area`, with their rows matched. `tolerance`, if given,
/// has a pixel for each reference, with a factor on each of the three thresholds.
Image shrink_pixel_groups(const View& image, const PatchGroups& groups, const Shrinkage& shrinkage,
                          Rect area, Runner& runner, const View* tolerance = nullptr);

}  // namespace planish
