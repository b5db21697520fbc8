// SPDX-License-Identifier: LGPL-3.0-or-later

// Halving and doubling, on a grid anchored at the origin: coarse pixel i covers fine pixels 2i and
// 2i + 1. Both use the binomial kernel 1 3 3 1.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Blurs `fine` and keeps every second pixel. `area` is in coarse pixels; the fine pixels under it
/// are read, and one more on each side.
Image halve(const View& fine, Rect area, Runner& runner);

/// Interpolates `coarse` bilinearly to twice its size. `area` is in fine pixels; the coarse pixels
/// over it are read, and one more on each side.
Image enlarge(const View& coarse, Rect area, Runner& runner);

/// `base`, which covers `area`, plus what enlarge() gives.
Image enlarge_onto(const View& base, const View& coarse, Rect area, Runner& runner);

/// Variance, in fine pixels squared, of the blur that either step adds.
inline constexpr float kPyramidVariance = 0.75F;

/// The same for `levels` halvings in a row.
constexpr float halving_variance(int levels) {
  return kPyramidVariance * static_cast<float>((1 << (2 * levels)) - 1) / 3;
}

/// How often to halve so that `size` pixels become at most `largest`.
constexpr int levels_for(float size, float largest) {
  constexpr int kMostLevels = 10;
  int levels = 0;
  while (levels < kMostLevels && size > largest * static_cast<float>(1 << levels)) ++levels;
  return levels;
}

/// `pixels` of a picture, in those of a copy that has been halved `level` times.
constexpr float at_level(float pixels, int level) {
  return pixels / static_cast<float>(1 << level);
}

}  // namespace planish
