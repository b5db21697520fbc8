// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/hot_pixels.h"

#include <algorithm>
#include <array>
#include <bit>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

struct Neighbours {
  float sides[4];
  float corners[4];
  // Two pixels away, beyond the sides.
  float beyond[4];
};

float mean(const float (&four)[4]) {
  return (four[0] + four[1] + four[2] + four[3]) / 4;
}

// `centre`, or its neighbours' mean if it is a fault.
float repaired(float centre, const Neighbours& around) {
  // A fault lies beyond all eight neighbours by this share of their range, and by a visible step.
  constexpr float kLeastShareOfRange = 0.8F;
  constexpr float kLeastStep = 0.05F;
  // A point of light lifts its four neighbours by at least this share of its own height.
  constexpr float kLeastSpread = 0.17F;

  float low = around.sides[0];
  float high = low;
  for (int n = 0; n < 4; ++n) {
    low = std::min(low, std::min(around.sides[n], around.corners[n]));
    high = std::max(high, std::max(around.sides[n], around.corners[n]));
  }
  const float excess = std::max(centre - high, low - centre);
  const float height = centre - mean(around.beyond);
  const float spread = mean(around.sides) - mean(around.beyond);
  const bool stands_out = excess > std::max(kLeastShareOfRange * (high - low), kLeastStep);
  const bool is_alone = spread * height < kLeastSpread * height * height;
  return stands_out && is_alone ? mean(around.sides) : centre;
}

}  // namespace

Image without_hot_pixels(const View& image, Rect area, Runner& runner) {
  Image result(area, image.channels());
  runner.for_each_tile(area, 256, 64, [&](Rect tile) {
    const View input = image.window(tile.grown(kHotPixelReach));
    for (int c = 0; c < image.channels(); ++c) {
      for (int y = tile.y; y < tile.bottom(); ++y) {
        const auto at = [&](int dx, int dy) { return input.at(c, tile.x + dx, y + dy); };
        fill_row(
            result.at(c, tile.x, y), tile.width,
            [](float centre, auto... around) {
              return repaired(centre, std::bit_cast<Neighbours>(std::array{around...}));
            },
            at(0, 0), at(-1, 0), at(1, 0), at(0, -1), at(0, 1), at(-1, -1), at(1, -1), at(-1, 1),
            at(1, 1), at(-2, 0), at(2, 0), at(0, -2), at(0, 2));
      }
    }
  });
  return result;
}

Stage without_hot_pixels(const Stage& picture) {
  return derive({picture, kHotPixelReach}, picture.channels(),
                [](const View& image, Rect area, Runner& runner) {
                  return without_hot_pixels(image, area, runner);
                });
}

}  // namespace planish
