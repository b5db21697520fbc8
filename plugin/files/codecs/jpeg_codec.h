// SPDX-License-Identifier: LGPL-3.0-or-later

// libjpeg, with every one of its warnings judged. It makes up whatever it cannot decode, and
// reports that as no more than a warning.
#pragma once

#include <algorithm>
#include <string>

#include "plugin/files/codecs/packed.h"

namespace planish {

struct DecodedJpeg {
  /// Grey, RGB or CMYK. Every pixel is from the file.
  Packed pixels;
  /// The file is odd in a way that is mostly harmless, but that slight damage would cause too.
  bool is_doubtful = false;
};

/// At 1, 2, 4 or 8 times less than its size. Throws an Error at the first sign of lost pixels.
DecodedJpeg decode_jpeg(std::string_view file, int reduction = 1);

struct JpegSettings {
  /// Without a wish, high enough to add no blocks to a cleaned picture, and at least the
  /// original's.
  JpegSettings(int wanted, int original)
      : quality(wanted > 0 ? wanted : std::clamp(original, 95, 100)), halves_colour(quality < 90) {}

  int quality;
  bool halves_colour;
  bool is_progressive = true;
};

/// From grey or RGB, with no metadata at all. Throws Error.
std::string encode_jpeg(const Packed& pixels, const JpegSettings& settings);

}  // namespace planish
