#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// In coarse pixels.
inline constexpr int kEdgeSnapReach = 3;

/// Doubles `coarse`, a smoothed half-size copy of `fine`, and sharpens its edges to match `fine`.
///
/// The result is the plain enlargement plus the part of what that lacks which runs along the
/// enlargement's own change of colour, kept within the colours nearby. Where `coarse` changes by
/// less than `contrast` nothing is added, so no texture returns; an edge cannot overshoot.
Image snap_to_edges(const View& coarse, const View& fine, float contrast, Rect area,
                    Runner& runner);

}  // namespace planish
