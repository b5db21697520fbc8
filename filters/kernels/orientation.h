// SPDX-License-Identifier: LGPL-3.0-or-later

// Which way a picture's edges run, from the structure tensor, which sees edges between
// colours of equal brightness too.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Three channels: the products xx, xy and yy of the slopes, as means over `image`'s channels.
/// Unlike slopes, they can be blurred without cancelling. Reads one pixel around `area`.
Image structure_tensor(const View& image, Rect area, Runner& runner);

/// The change per pixel in the direction of the fastest change.
Image steepness(const View& tensor, Rect area, Runner& runner);

/// Two channels: x and y of a unit vector in that direction, or zeros where there is none.
Image edge_normals(const View& tensor, Rect area, Runner& runner);

}  // namespace planish
