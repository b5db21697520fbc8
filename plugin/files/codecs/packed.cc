// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/packed.h"

#include <cmath>
#include <cstdint>

#include "filters/image/rect.h"

namespace planish {

Packed upright(Packed stored, Orientation orientation) {
  if (orientation.is_upright()) return stored;
  const bool transposes = orientation.transposes();
  const bool from_right = orientation.from_right();
  const bool from_bottom = orientation.from_bottom();
  Packed shown(transposes ? stored.height : stored.width, transposes ? stored.width : stored.height,
               stored.channels);
  for (const Rect tile : split({0, 0, stored.width, stored.height}, 64, 64)) {
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x) {
        const int across = from_right ? stored.width - 1 - x : x;
        const int down = from_bottom ? stored.height - 1 - y : y;
        unsigned char* to = transposes ? shown.at(down, across) : shown.at(across, down);
        for (int c = 0; c < stored.channels; ++c) to[c] = stored.at(x, y)[c];
      }
    }
  }
  return shown;
}

Packed reduced(const Packed& picture, int long_side) {
  // So many of an area's pixels along each side give its mean well enough.
  constexpr int kSamples = 4;
  const double scale = std::min(1.0 * long_side / std::max(picture.width, picture.height), 1.0);
  const auto scaled = [&](int length) {
    return std::max(static_cast<int>(std::lround(length * scale)), 1);
  };
  const auto source = [](int sample, int from, int to) {
    return static_cast<int>((2 * std::int64_t{sample} + 1) * from / (2 * kSamples * to));
  };
  Packed small(scaled(picture.width), scaled(picture.height), picture.channels);
  for (int y = 0; y < small.height; ++y) {
    for (int x = 0; x < small.width; ++x) {
      for (int c = 0; c < small.channels; ++c) {
        int sum = kSamples * kSamples / 2;
        for (int n = 0; n < kSamples * kSamples; ++n) {
          sum += picture.at(source(x * kSamples + n % kSamples, picture.width, small.width),
                            source(y * kSamples + n / kSamples, picture.height, small.height))[c];
        }
        small.at(x, y)[c] = sum / (kSamples * kSamples);
      }
    }
  }
  return small;
}

}  // namespace planish
