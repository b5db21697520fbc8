// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <array>

namespace planish {

/// A deviation below this counts as no noise, and is not divided by.
inline constexpr float kLeastNoise = 1e-6F;

/// How strong noise is in one place, by opponent channel, frequency and brightness.
struct NoiseProfile {
  static constexpr int kBands = 5;
  static constexpr int kBrightnesses = 6;

  /// Where each field starts among the values, which are also the channels of a NoiseMap.
  static constexpr int kFirstGain = 3 * kBands;
  static constexpr int kFirstBanding = kFirstGain + kBrightnesses;
  static constexpr int kValues = kFirstBanding + 4;

  /// The bands' mean frequencies, in cycles per pixel.
  static constexpr std::array<float, kBands> kFrequency = {0.06F, 0.11F, 0.18F, 0.29F, 0.48F};

  /// The standard deviation that white noise would need to be as strong in each band.
  std::array<std::array<float, kBands>, 3> bands = {};
  /// A factor on all of them, in equal parts of the range from black to white.
  std::array<float, kBrightnesses> gains = {1, 1, 1, 1, 1, 1};
  /// The standard deviation of the offsets of whole rows, in brightness and in colour; then the
  /// same for columns.
  std::array<float, 4> banding = {};

  /// Independent noise of this standard deviation in red, green and blue, or in grey.
  static NoiseProfile white(float deviation, int colours);

  /// Brings any values into a range that is safe to use.
  static NoiseProfile bounded(NoiseProfile profile);

  /// Each band's share in the amplitude at `frequency`, which is interpolated linearly between the
  /// bands and constant beyond them.
  static std::array<float, kBands> band_shares(float frequency);
};

}  // namespace planish
