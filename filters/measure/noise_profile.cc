#include "filters/measure/noise_profile.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "filters/image/pointwise.h"

namespace planish {

NoiseProfile NoiseProfile::from_values(const std::vector<float>& values) {
  NoiseProfile profile;
  auto next = values.begin();
  for (auto& channel : profile.bands) {
    for (float& band : channel) band = std::clamp(*next++, 0.0F, 100.0F);
  }
  for (float& gain : profile.gains) gain = std::clamp(*next++, 0.1F, 10.0F);
  return profile;
}

std::vector<float> NoiseProfile::to_values() const {
  std::vector<float> values;
  for (const auto& channel : bands) values.insert(values.end(), channel.begin(), channel.end());
  values.insert(values.end(), gains.begin(), gains.end());
  return values;
}

float NoiseProfile::amplitude(int channel, float frequency) const {
  int below = 0;
  while (below < kBands - 2 && frequency > kFrequency[below + 1]) ++below;
  const float share = (frequency - kFrequency[below]) / (kFrequency[below + 1] - kFrequency[below]);
  return mix(bands[channel][below], bands[channel][below + 1], saturate(share));
}

float NoiseProfile::gain(float brightness) const {
  const float position = std::clamp(brightness * kBrightnesses - 0.5F, 0.0F, kBrightnesses - 1.0F);
  const int below = std::min(static_cast<int>(position), kBrightnesses - 2);
  return mix(gains[below], gains[below + 1], position - below);
}

float NoiseProfile::deviation(int channel, float sigma) const {
  // The midpoint rule, over the part of a quadrant of frequencies that the blur lets through.
  constexpr int kSteps = 16;
  const float highest = 0.5F / std::max(sigma, 1.0F);
  float variance = 0;
  for (int i = 0; i < kSteps; ++i) {
    for (int j = 0; j < kSteps; ++j) {
      const float frequency = std::hypot(i + 0.5F, j + 0.5F) * highest / kSteps;
      const float passed = std::exp(-2 * square(std::numbers::pi_v<float> * sigma * frequency));
      variance += square(amplitude(channel, frequency) * passed * 2 * highest / kSteps);
    }
  }
  return std::sqrt(variance);
}

float NoiseProfile::total_deviation(float sigma) const {
  return std::hypot(deviation(0, sigma), deviation(1, sigma), deviation(2, sigma));
}

NoiseProfile NoiseProfile::scaled(float luma, float chroma) const {
  NoiseProfile result = *this;
  for (int channel = 0; channel < 3; ++channel) {
    for (float& band : result.bands[channel]) band *= channel == 0 ? luma : chroma;
  }
  return result;
}

}  // namespace planish
