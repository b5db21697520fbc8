// An effect should look the same on a photo and on a small copy of it, so most sizes are given in
// thousandths of the picture's longer side.
#pragma once

#include <algorithm>
#include <cmath>

#include "filters/graph/host.h"

namespace planish {

/// Sizes stop shrinking here, where the finest lines are down to one pixel.
inline constexpr float kSmallestPicture = 600;

/// Pixels to the thousandth.
inline float thousandth(const Canvas& canvas) {
  return std::max<float>(canvas.long_side(), kSmallestPicture) / 1000;
}

/// The unit of drawings, in pixels. It grows more slowly than the picture, since an artist with a
/// larger sheet draws more detail: 0.6 for a small picture, 3 for one of 6000 pixels.
inline float pen_size(const Canvas& canvas) {
  constexpr float kGrowth = 0.7F;
  constexpr float kSmallest = kSmallestPicture / 1000;
  return kSmallest * std::pow(thousandth(canvas) / kSmallest, kGrowth);
}

}  // namespace planish
