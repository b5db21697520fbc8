// SPDX-License-Identifier: LGPL-3.0-or-later

// Blurs of one channel along lines, which make strokes of scattered marks.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The mean along a straight line at `angle` radians, with weights that taper to nothing `radius`
/// pixels to either side.
Image blur_along_line(const View& image, float angle, float radius, Rect area, Runner& runner);

/// The same, but at right angles to each pixel's own normal: two channels, at most 1 long.
Image blur_along_edges(const View& image, const View& normals, float radius, Rect area,
                       Runner& runner);

/// How far around `area` both read `image`.
int stroke_reach(float radius);

}  // namespace planish
