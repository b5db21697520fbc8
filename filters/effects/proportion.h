// An effect should look the same on a photo and on a small copy of it, so its sizes are given in
// thousandths of the picture's longer side.
#pragma once

#include <algorithm>

#include "filters/graph/host.h"
#include "filters/smoothers/at_scale.h"

namespace planish {

/// Pixels to the thousandth. It stops shrinking where the finest lines are down to one pixel.
inline float thousandth(const Canvas& canvas) {
  constexpr int kSmallestPicture = 600;
  return static_cast<float>(std::max(canvas.long_side(), kSmallestPicture)) / 1000;
}

/// `pixels` of the input, in those of a picture that has been halved `level` times.
inline float at_level(float pixels, int level) {
  return pixels / static_cast<float>(1 << level);
}

}  // namespace planish
