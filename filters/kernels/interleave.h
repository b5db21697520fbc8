// SPDX-License-Identifier: LGPL-3.0-or-later

// Between the core's planes and the hosts' packed pixels, on the calling thread.
#pragma once

#include "filters/image/image.h"

namespace planish {

/// Fills `area` of `image` from pixels of `image.channels()` values (1 to 4), packed row by row.
void unpack(const float* packed, Rect area, Image& image);

/// The reverse of unpack().
void pack(const View& image, Rect area, float* packed);

}  // namespace planish
