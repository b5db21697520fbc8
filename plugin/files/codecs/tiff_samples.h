// SPDX-License-Identifier: LGPL-3.0-or-later

// The numbers in a TIFF page, whatever they mean.
#pragma once

#include <vector>

#include "plugin/files/codecs/libtiff.h"

namespace planish {

struct TiffSamples {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::size_t per_pixel = 0;
  /// In bytes: 1, 2, 4 or 8.
  std::size_t size = 0;
  /// Row by row, with a pixel's samples side by side, in this machine's byte order.
  std::vector<unsigned char> bytes;
};

/// From strips, tiles or planes. YCbCr becomes RGB. Samples that fill no whole byte or two are
/// stretched to do so, unless they are a palette's indices. Throws Error.
TiffSamples read_samples(const Libtiff& page);

/// As strips, with the tags that say so. The compression has been set.
void write_samples(const Libtiff& page, TiffSamples samples);

}  // namespace planish
