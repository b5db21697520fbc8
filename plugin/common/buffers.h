// Moving pixels between GeglBuffers and the core.
#pragma once

#include <gegl.h>

#include "filters/graph/host.h"
#include "filters/graph/input.h"

namespace planish {

inline Rect to_rect(const GeglRectangle& rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

inline GeglRectangle to_gegl(Rect rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

/// 1 for a grey format, otherwise 3.
int colour_count(const Babl* format);

/// The float format, in `source`'s own RGB space, in which a filter sees its pixels.
const Babl* working_format(const Babl* source, Light light, bool has_alpha);

/// `format` is a float format of one to four components.
Image read_pixels(GeglBuffer* buffer, const Babl* format, Rect area, Runner& runner);

void write_pixels(const View& pixels, const Babl* format, GeglBuffer* buffer, Runner& runner);

/// A store in GEGL's tile cache and swap.
std::unique_ptr<Store> make_buffer_store(Rect bounds, int channels);

}  // namespace planish
