// SPDX-License-Identifier: LGPL-3.0-or-later

// Moving pixels between GeglBuffers and the core.
#pragma once

#include <gegl.h>

#include "filters/graph/host.h"
#include "filters/image/light.h"

namespace planish {

inline Rect to_rect(const GeglRectangle& rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

inline GeglRectangle to_gegl(Rect rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

/// 1 for a grey format, otherwise 3.
int colour_count(const Babl* format);

bool is_integer(const Babl* format);

/// How to take pixels from `source` for a filter that wants `light`: as they are stored, wherever
/// convert_light() can do the rest. babl picks among its curves by timing them, so their last bits
/// differ from one process to the next, and it would convert the result on one thread.
Light light_to_read(const Babl* source, Light wanted);

/// Whether `source` is stored in a curve of its own that spaces its values about as sRGB's does.
bool has_perceptual_curve(const Babl* source);

/// The float format, in `source`'s own RGB space, in which pixels are read and written. With
/// `keeps_curve`, perceptual values are in that space's curve, and not in sRGB's.
const Babl* working_format(const Babl* source, Light light, bool has_alpha, bool keeps_curve);

/// `format` is a float format of one to four components.
Image read_pixels(GeglBuffer* buffer, const Babl* format, Rect area, Runner& runner);

void write_pixels(const View& pixels, const Babl* format, GeglBuffer* buffer, Runner& runner);

/// A store in GEGL's tile cache and swap.
std::unique_ptr<Store> make_buffer_store(Rect bounds, int channels);

}  // namespace planish
