// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/dither.h"

#include <cmath>
#include <limits>
#include <unordered_set>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

// In eight bits a channel.
int colour_at(const View& picture, int x, int y) {
  int colour = 0;
  for (int c = 0; c < 3; ++c) {
    const float value = *picture.at(std::min(c, picture.channels() - 1), x, y);
    colour = colour << 8 | static_cast<int>(std::lround(255 * saturate(value)));
  }
  return colour;
}

// It differs from the pixels beside and above it, and repeats one at its corners. That is rare in
// flat artwork, type and lines.
bool alternates(const View& picture, int x, int y) {
  const auto repeats = [&, own = colour_at(picture, x, y)](int across, int down) {
    return colour_at(picture, x + across, y + down) == own;
  };
  return !repeats(-1, 0) && !repeats(0, -1) && (repeats(-1, -1) || repeats(1, -1));
}

// The grain of a grey, toned or very dark photo has few colours too, but they lie side by side.
bool is_sparse(const std::unordered_set<int>& palette) {
  const auto has_neighbour = [&](int colour) {
    for (int n = 0; n < 27; ++n) {
      const int step = (n / 9 - 1) * 65536 + (n / 3 % 3 - 1) * 256 + (n % 3 - 1);
      if (step != 0 && palette.contains(colour + step)) return true;
    }
    return false;
  };
  return 2 * std::count_if(palette.begin(), palette.end(), has_neighbour) < std::ssize(palette);
}

}  // namespace

bool has_dithered_spectrum(const PowerSpectrum& spectrum) {
  constexpr float kRing = 0.06F;
  constexpr float kLeastRise = 1.6F;
  constexpr float kLeastDeviation = 0.04F;
  float least = std::numeric_limits<float>::infinity();
  for (int ring = 1; ring < 10; ++ring) {
    const float power = spectrum.median_power(ring * kRing, (ring + 1) * kRing);
    if (power > std::max(kLeastRise * least, square(kLeastDeviation))) return true;
    least = std::min(least, power);
  }
  return false;
}

bool has_dithered_palette(std::span<const Sample> samples) {
  // With black, which a Sample has where it is transparent.
  constexpr std::size_t kMostColours = 257;
  constexpr int kRowStep = 5;
  // A dither has about a third.
  constexpr float kLeastAlternating = 0.08F;

  std::unordered_set<int> palette;
  float pixels = 0;
  float alternating = 0;
  for (const Sample& sample : samples) {
    const Rect inner = sample.colour.rect().grown(-1);
    for (int y = inner.y; y < inner.bottom(); y += kRowStep) {
      for (int x = inner.x; x < inner.right(); ++x) {
        palette.insert(colour_at(sample.colour, x, y));
        pixels += *sample.weight.at(0, x, y);
        if (alternates(sample.colour, x, y)) ++alternating;
      }
      if (palette.size() > kMostColours) return false;
    }
  }
  return alternating > kLeastAlternating * pixels && is_sparse(palette);
}

}  // namespace planish
