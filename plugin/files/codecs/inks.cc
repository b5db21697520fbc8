// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/inks.h"

#include <cstdint>
#include <cstring>
#include <limits>

namespace planish {
namespace {

template <class Sample>
void convert(const Raster& cmyk, Raster& rgb) {
  constexpr std::uint32_t kFull = std::numeric_limits<Sample>::max();
  const std::size_t from_size = sizeof(Sample) * cmyk.channels();
  const std::size_t to_size = sizeof(Sample) * rgb.channels();
  for (std::size_t n = 0; n < rgb.bytes.size() / to_size; ++n) {
    Sample pixel[5] = {};
    std::memcpy(pixel, &cmyk.bytes[n * from_size], from_size);
    for (int c = 0; c < 3; ++c)
      pixel[c] = ((kFull - pixel[c]) * (kFull - pixel[3]) + kFull / 2) / kFull;
    pixel[3] = pixel[4];
    std::memcpy(&rgb.bytes[n * to_size], pixel, to_size);
  }
}

}  // namespace

Raster without_inks(const Raster& cmyk) {
  Raster rgb = {cmyk.width, cmyk.height, Raster::Model::kRgb, cmyk.type, cmyk.alpha};
  rgb.bytes.resize(rgb.row_size() * rgb.height);
  cmyk.type == Raster::Type::kU8 ? convert<std::uint8_t>(cmyk, rgb)
                                 : convert<std::uint16_t>(cmyk, rgb);
  return rgb;
}

}  // namespace planish
