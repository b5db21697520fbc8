// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <map>
#include <utility>
#include <vector>

#include "filters/image/rect.h"

namespace planish {

/// The side of the blocks in which to compute a stage with this halo: large enough that little
/// work is repeated, small enough to bound memory and to show a preview's first pixels soon.
int block_size_for(int halo);

/// Square blocks anchored at the origin, and which of them are finished.
class Blocks {
 public:
  Blocks(Rect bounds, int size) : bounds_(bounds), size_(size) {}

  /// The unfinished blocks that `area` touches, row by row, clipped to the bounds. Of one that
  /// spoil() has touched, only the spoilt part.
  std::vector<Rect> missing(Rect area) const;

  /// As missing(), but where the blocks of a square of `count` by `count` that `request` touches
  /// are all unfinished, they come as one.
  std::vector<Rect> missing_joined(Rect area, Rect request, int count) const;

  /// Marks the blocks that `area` touches as finished.
  void finish(Rect area);

  /// Marks the blocks that `area` touches as unfinished.
  void forget(Rect area);

  /// The same for only that part of each block, so that a brush stroke costs what it reaches.
  void spoil(Rect area);

 private:
  Rect bounds_;
  int size_;
  // The blocks that were once finished, each with the bounding box of what is now spoilt.
  std::map<std::pair<int, int>, Rect> spoilt_;
};

}  // namespace planish
