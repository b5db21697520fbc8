// SPDX-License-Identifier: LGPL-3.0-or-later

// An effect should look the same on a photo and on a small copy of it, so most sizes are given in
// thousandths of the picture's longer side. For a look that outlasts a crop, they can be in pixels.
#pragma once

#include <algorithm>
#include <cmath>

#include "filters/graph/host.h"

namespace planish {

enum class SizeUnit { kImage, kPixels };

/// Part of an effect's options.
struct Proportion {
  SizeUnit size_unit = SizeUnit::kImage;

  bool is_in_pixels() const { return size_unit == SizeUnit::kPixels; }

  /// Pixels to the thousandth, or 1.
  float thousandth(const Canvas& canvas) const {
    return is_in_pixels() ? 1 : std::max<float>(canvas.long_side(), kSmallestPicture) / 1000;
  }

  /// The unit of drawings, in pixels, or 1. It grows more slowly than the picture, since an artist
  /// with a larger sheet draws more detail: 0.6 for a small picture, 3 for one of 6000 pixels.
  float pen_size(const Canvas& canvas) const {
    constexpr float kGrowth = 0.7F;
    constexpr float kSmallest = kSmallestPicture / 1000;
    return is_in_pixels() ? 1 : kSmallest * std::pow(thousandth(canvas) / kSmallest, kGrowth);
  }

  /// Sizes stop shrinking here, where the finest lines are down to one pixel.
  static constexpr float kSmallestPicture = 600;
};

/// An effect's main size, in pixels, where `unit` is one of the two above.
template <class Options>
float main_size(const Options& options, float unit) {
  return options.is_in_pixels() ? options.size_pixels : options.size * unit;
}

}  // namespace planish
