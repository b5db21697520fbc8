// SPDX-License-Identifier: LGPL-3.0-or-later

// What a whole picture shows of its noise.
//
// Cells from all over the picture each report to three heads: one for the whole picture, one that
// sorts them by brightness, and one by colour. A head keeps the mean report in each of its bins, in
// which the cells that show the noise best count most. Any cell can then hear what cells of its own
// colour have reported, however far away. So a clear sky tells how little noise there is on gravel.
//
// The reports are the noise network's own, and mean nothing without its weights.
#pragma once

#include <array>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The shape is that of tools/train/noise_network.py.
class NoiseEvidence {
 public:
  static constexpr int kHeads = 3;
  /// A head's reports, and then the logarithm of their weight.
  static constexpr int kPerHead = 13;
  static constexpr int kChannels = kHeads * kPerHead;
  static constexpr int kBins = 30;

  /// Adds the cells where `is_visible` is 1. `statistics` is from cell_statistics(), and
  /// `reports` from report_evidence().
  void add(const View& statistics, const View& reports, const View& is_visible);

  bool is_empty() const { return cells_ == 0; }

  /// kChannels channels for `cells`.
  Image news_for(const View& statistics, Rect cells, Runner& runner) const;

  /// The same where there is no evidence, as if the whole picture were like each cell.
  static Image own_news(const View& statistics, const View& reports, Runner& runner);

 private:
  // For each bin, the weighted reports and then the weight.
  std::array<std::array<float, kPerHead>, kBins> sums_ = {};
  float cells_ = 0;
};

}  // namespace planish
