// Square cells of pixels, each summarised for the joint bilateral filter.
//
// A cell is split in two along the guide channel that varies most, so that an edge through it stays
// an edge. Each part is then taken as a Gaussian cloud in the guide, with values that are linear in
// the guide. The filter's sum over such a cloud has a closed form, whose terms a Cluster holds.
#pragma once

#include <memory>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// For a pixel whose guide is g, the cluster's pixels together have the weight
///   mass * 2^(falloff * |g - guide|²)
/// and the mean value (intercept + slope * g) / mass.
struct Cluster {
  float guide[3];
  float falloff;
  float intercept[3];
  float slope;
  float mass;
};

/// The second has no mass where one describes the cell well enough.
using ClusterPair = Cluster[2];

class CellClusters {
 public:
  /// `size` is a power of two, and `cells` is in units of it.
  CellClusters(const View& values, const View& guide, float range_sigma, int size, Rect cells,
               Runner& runner);

  const ClusterPair* at(int x, int y) const { return first() + index(x, y); }
  std::ptrdiff_t stride() const { return cells_.width; }

 private:
  ClusterPair* first() const { return reinterpret_cast<ClusterPair*>(memory_.get()); }
  std::ptrdiff_t index(int x, int y) const { return (y - cells_.y) * stride() + (x - cells_.x); }

  Rect cells_;
  std::shared_ptr<float> memory_;
};

}  // namespace planish
