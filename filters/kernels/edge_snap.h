// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// How far around `area` enlarge_edges() reads `coarse`, in coarse pixels.
inline constexpr int kEdgeSnapReach = 3;

/// Doubles `coarse`, a smoothed half-size picture, and keeps its edges sharp.
///
/// The plain enlargement lacks something: its difference from `fine`, the unsmoothed picture. The
/// part of this that runs along the enlargement's change of colour is added, within the range of
/// the colours nearby. So an edge cannot overshoot, and where `coarse` changes by less than
/// `contrast` no texture returns.
Image enlarge_edges(const View& coarse, const View& fine, float contrast, Rect area,
                    Runner& runner);

}  // namespace planish
