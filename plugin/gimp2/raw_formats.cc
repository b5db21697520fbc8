// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gimp2/raw_formats.h"

#include <bit>

#include "filters/settings/messages.h"
#include "plugin/common/buffers.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// Both formats start with the bottom row.
std::string rows_upwards(GeglBuffer* pixels, const Babl* format) {
  const int width = gegl_buffer_get_width(pixels);
  const int height = gegl_buffer_get_height(pixels);
  const std::size_t row_bytes = std::size_t{1} * width * babl_format_get_bytes_per_pixel(format);
  std::string bytes(row_bytes * height, '\0');
  for (int y = 0; y < height; ++y) {
    const GeglRectangle row = {0, height - 1 - y, width, 1};
    gegl_buffer_get(pixels, &row, 1, format, &bytes[y * row_bytes], GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
  }
  return bytes;
}

}  // namespace

std::string to_pfm(GeglBuffer* pixels) {
  const bool grey = colour_count(gegl_buffer_get_format(pixels)) == 1;
  // The sign of the scale gives the order of the bytes.
  return take_string(g_strdup_printf("P%c\n%d %d\n%s\n", grey ? 'f' : 'F',
                                     gegl_buffer_get_width(pixels), gegl_buffer_get_height(pixels),
                                     std::endian::native == std::endian::little ? "-1.0" : "1.0")) +
         rows_upwards(pixels, babl_format(grey ? "Y float" : "RGB float"));
}

std::string to_tga(GeglBuffer* pixels) {
  const int width = gegl_buffer_get_width(pixels);
  const int height = gegl_buffer_get_height(pixels);
  if (std::max(width, height) > UINT16_MAX) throw Error(message("It is too large for its format."));
  const bool grey = colour_count(gegl_buffer_get_format(pixels)) == 1;
  const bool alpha = babl_format_has_alpha(gegl_buffer_get_format(pixels)) != 0;
  const Babl* format = grey ? babl_format(alpha ? "Y'A u8" : "Y' u8")
                            : babl_format(alpha ? "R'G'B'A u8" : "R'G'B' u8");
  const int channels = babl_format_get_n_components(format);

  std::string rows = rows_upwards(pixels, format);
  // Blue comes first.
  for (std::size_t i = 0; i < rows.size() && !grey; i += channels) std::swap(rows[i], rows[i + 2]);
  // No name and no palette, the kind of picture, an origin of zero, the size and the bits.
  std::string header(12, '\0');
  header[2] = grey ? 3 : 2;
  for (const int byte : {width, width >> 8, height, height >> 8, 8 * channels, alpha ? 8 : 0}) {
    header += static_cast<char>(byte);
  }
  return header + rows;
}

}  // namespace planish
