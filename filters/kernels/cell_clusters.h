// SPDX-License-Identifier: LGPL-3.0-or-later

// Square cells of pixels, each summarised for the joint bilateral filter.
//
// A cell's pixels are gathered into clusters of similar guide, so that an edge through it stays an
// edge. Each cluster is then taken as a Gaussian cloud in the guide, with values that are linear in
// the guide. The filter's sum over such a cloud has a closed form, whose terms a Cluster holds.
#pragma once

#include <memory>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// For a pixel whose guide is `guide` + d, and with e = whiten d, the cluster's pixels together
/// have the weight mass * 2^(-|e|²) and the mean value (value + slope e) / mass.
struct Cluster {
  float guide[3];
  float value[3];
  float mass;
  /// Only in a cell's first cluster: how many it has. 0 stands for a single one so tight that it
  /// acts as one pixel, as most do; then the fields below need not be read.
  int count;
  /// A lower triangle, row by row.
  float whiten[6];
  float slope[3][3];
};

/// Cells lie row by row, in layers: their first clusters, then their second ones, and so on.
struct ClusterLayout {
  std::ptrdiff_t row;
  std::ptrdiff_t layer;
  int layers;
};

struct Clustering {
  float range_sigma;
  /// Makes fewer and wider clusters.
  bool is_loose;
};

class CellClusters {
 public:
  /// `size` is a power of two, and `cells` is in units of it.
  CellClusters(const View& values, const View& guide, Clustering how, int size, Rect cells,
               Runner& runner);

  const Cluster* at(int x, int y) const { return address(x, y); }
  float range_sigma() const { return range_sigma_; }
  const ClusterLayout& layout() const { return layout_; }

 private:
  Cluster* address(int x, int y) const {
    return reinterpret_cast<Cluster*>(memory_.get()) + (y - cells_.y) * layout_.row +
           (x - cells_.x);
  }

  Rect cells_;
  float range_sigma_;
  ClusterLayout layout_;
  std::shared_ptr<float> memory_;
};

}  // namespace planish
