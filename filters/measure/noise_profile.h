#pragma once

#include <array>
#include <vector>

namespace planish {

/// A deviation below this counts as no noise, and is not divided by.
inline constexpr float kLeastNoise = 1e-6F;

/// How strong noise is, by opponent channel, frequency and brightness.
struct NoiseProfile {
  static constexpr int kBands = 5;
  static constexpr int kBrightnesses = 6;
  static constexpr std::size_t kValues = 3 * kBands + kBrightnesses;

  /// The bands' mean frequencies, in cycles per pixel.
  static constexpr std::array<float, kBands> kFrequency = {0.06F, 0.11F, 0.18F, 0.29F, 0.48F};

  /// The standard deviation that white noise would need to be as strong in each band.
  std::array<std::array<float, kBands>, 3> bands = {};
  /// A factor on all of them, in equal parts of the range from black to white.
  std::array<float, kBrightnesses> gains = {1, 1, 1, 1, 1, 1};

  /// Brings any values into a range that is safe to use.
  static NoiseProfile from_values(const std::vector<float>& values);
  std::vector<float> to_values() const;

  /// Both interpolate.
  float amplitude(int channel, float frequency) const;
  float gain(float brightness) const;

  /// The standard deviation that is left after a Gaussian blur of `sigma` pixels.
  float deviation(int channel, float sigma = 0) const;

  /// The same over all channels: the RMS deviation of red, green and blue.
  float total_deviation(float sigma = 0) const;

  NoiseProfile scaled(float luma, float chroma) const;
};

}  // namespace planish
