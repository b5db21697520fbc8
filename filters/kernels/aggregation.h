// SPDX-License-Identifier: LGPL-3.0-or-later

// Averaging the estimates that overlapping groups make of each pixel.
//
// Group filters work on quads: three colour values and a weight, side by side, so that a patch's
// row is a vector or two. The weight starts at 1 and goes through the same linear steps as the
// colours, which leaves in it the divisor for their sums.
#pragma once

#include <functional>

#include "filters/kernels/patch_groups.h"

namespace planish {

inline constexpr int kQuad = 4;
inline constexpr int kQuadWeight = 3;

/// Where the quads of `area` lie in a one-channel image, padded to whole vectors of pixels.
constexpr Rect quads_of(Rect area) {
  return {kQuad * area.x, area.y, kQuad * round_up(area.width, kMaxLanes), area.height};
}

/// Grey has two zeros for colour.
Image to_quads(const View& image, Rect area);

/// Adds the estimates of `references` to `sums`: zeroed quads, laid out as to_quads() lays out
/// their groups' pixels.
using AddEstimates = std::function<void(Rect references, Image& sums)>;

/// The mean estimate of each pixel of `area`, or its value in `image` if it has none. A pixel's
/// estimates are summed in an order that depends only on where it is in the picture.
Image aggregate(const View& image, const PatchGrid& grid, Rect area, Runner& runner,
                const AddEstimates& add_estimates);

}  // namespace planish
