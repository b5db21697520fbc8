// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/graphite.h"

#include <array>
#include <cmath>
#include <cstdint>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

// Random values at whole coordinates, smoothly joined. Neighbouring pixels mostly share a cell, so
// its corners are remembered.
class ValueNoise {
 public:
  explicit ValueNoise(std::uint32_t seed) : seed_(scramble(seed)) { enter(0, 0); }

  float operator()(double along, double aside) {
    if (along < column_ || along >= column_ + 1 || aside < row_ || aside >= row_ + 1) {
      enter(std::floor(along), std::floor(aside));
    }
    const float u = smooth_step(0, 1, static_cast<float>(along - column_));
    const float v = smooth_step(0, 1, static_cast<float>(aside - row_));
    return mix(mix(corners_[0], corners_[1], u), mix(corners_[2], corners_[3], u), v);
  }

 private:
  // MurmurHash3's finaliser.
  static std::uint32_t scramble(std::uint32_t bits) {
    bits = (bits ^ (bits >> 16)) * 0x85ebca6bU;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35U;
    return bits ^ (bits >> 16);
  }

  void enter(double column, double row) {
    constexpr std::uint32_t kRowStep = 0x9e3779b1U;
    column_ = column;
    row_ = row;
    const auto first = static_cast<std::uint32_t>(static_cast<std::int64_t>(column) +
                                                  static_cast<std::int64_t>(row) * kRowStep);
    for (std::uint32_t i = 0; i < corners_.size(); ++i) {
      const std::uint32_t bits = scramble((first + i % 2 + i / 2 * kRowStep) ^ seed_);
      corners_[i] = static_cast<float>(static_cast<std::int32_t>(bits)) * 0x1p-31F;
    }
  }

  std::uint32_t seed_;
  double column_ = 0;
  double row_ = 0;
  std::array<float, 4> corners_{};
};

// Sizes are in stroke widths.
struct Pattern {
  double angle;
  double length;
  double width;
};

constexpr std::array<Pattern, kGraphiteChannels> kPatterns = {
    {{.angle = -0.8, .length = 24, .width = 1},
     {.angle = 0.5, .length = 18, .width = 1},
     {.angle = -0.4, .length = 0.9, .width = 0.6}}};

}  // namespace

Image graphite(float width, int seed, Rect area, Runner& runner) {
  Image result(area, kGraphiteChannels);
  runner.for_each_row(area, [&](int y) {
    for (int channel = 0; channel < kGraphiteChannels; ++channel) {
      const Pattern& pattern = kPatterns[channel];
      const double cosine = std::cos(pattern.angle);
      const double sine = std::sin(pattern.angle);
      const double lengthwise = 1 / (width * pattern.length);
      const double sideways = 1 / (width * pattern.width);
      ValueNoise noise(static_cast<std::uint32_t>(seed) * kGraphiteChannels + channel);
      float* row = result.row(channel, y);
      for (int x = area.x; x < area.right(); ++x) {
        row[x - area.x] =
            noise((x * cosine + y * sine) * lengthwise, (y * cosine - x * sine) * sideways);
      }
    }
  });
  return result;
}

}  // namespace planish
