// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"

namespace planish {

/// Pixels with their channels side by side, which is how a convolution reads them.
class FeatureMap {
 public:
  /// The part within `bounds` is uninitialised, and the rest is zero: a network's padding.
  FeatureMap(Rect rect, int channels, Rect bounds);

  Rect rect() const { return rect_; }
  int channels() const { return channels_; }

  /// The pixels of the whole picture, at this map's scale.
  Rect bounds() const { return bounds_; }

  /// Floats from one row to the next.
  std::ptrdiff_t stride() const { return values_.stride(); }

  /// A pixel's channels, which those of the rest of its row follow.
  const float* at(int x, int y) const { return values_.at(0, (x - rect_.x) * channels_, y); }
  float* at(int x, int y) { return values_.at(0, (x - rect_.x) * channels_, y); }

 private:
  Rect rect_;
  Rect bounds_;
  int channels_;
  Image values_;
};

}  // namespace planish
