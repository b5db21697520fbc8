// SPDX-License-Identifier: LGPL-3.0-or-later

// What each 16×16 cell of a picture shows of its noise: the input of the noise network.
//
// tools/train/noise_features.py computes the same values, and the weights are fitted to them: the
// two change together.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Cells are the pixels of a picture that has been halved this many times.
inline constexpr int kCellLevel = 4;
inline constexpr int kCell = 1 << kCellLevel;

/// The channels of cell_statistics(). Powers and magnitudes are logarithmic. The ten regions of the
/// DCT are six rings, then the low and the high part of each axis.
struct CellStatistics {
  static constexpr int kRegions = 10;

  /// Mean squared coefficient, by opponent channel and region.
  static constexpr int kPowers = 0;
  /// Mean absolute coefficient of brightness, by region. Edges and JPEG leave most near zero.
  static constexpr int kMagnitudes = kPowers + 3 * kRegions;
  /// Between the three pairs of channels, in fine detail. Toned grain has a hue; a sensor's has
  /// not.
  static constexpr int kCorrelations = kMagnitudes + kRegions;
  /// The power of the steps between diagonal neighbours, by quadrant; then their magnitude.
  static constexpr int kSteps = kCorrelations + 3;
  /// The mean opponent colour.
  static constexpr int kMeans = kSteps + 5;
  /// The root of the share of values that are 0, and that are 1.
  static constexpr int kClipped = kMeans + 3;
  static constexpr int kCount = kClipped + 2;
};

/// The pixels that cell_statistics() reads for `cells`, in a picture with these `bounds`. A cell
/// that overhangs the picture is moved inside it.
Rect pixels_of_cells(Rect cells, Rect bounds);

/// `image` is grey or RGB, and covers pixels_of_cells().
Image cell_statistics(const View& image, Rect cells, Runner& runner);

}  // namespace planish
