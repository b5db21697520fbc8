// SPDX-License-Identifier: LGPL-3.0-or-later

// Pictures of 8-bit values, as JPEG's codec takes and gives them.
#pragma once

#include <memory>

#include "plugin/files/structure/orientation.h"

namespace planish {

/// Row by row, with a pixel's channels side by side.
struct Packed {
  /// The bytes are not set, and take no memory until they are.
  Packed(int width, int height, int channels)
      : width(width),
        height(height),
        channels(channels),
        bytes(new unsigned char[std::size_t{1} * width * height * channels]) {}

  unsigned char* at(int x, int y) const {
    return &bytes[(std::size_t{1} * y * width + x) * channels];
  }

  int width;
  int height;
  int channels;
  std::unique_ptr<unsigned char[]> bytes;
};

Packed upright(Packed stored, Orientation orientation);

/// By means of areas, with at most this many pixels along either side.
Packed reduced(const Packed& picture, int long_side);

}  // namespace planish
