#include "filters/measure/noise_profile.h"

#include <algorithm>
#include <cmath>

#include "filters/image/pointwise.h"

namespace planish {

NoiseProfile NoiseProfile::white(float deviation, int colours) {
  NoiseProfile profile;
  for (int channel = 0; channel < colours; ++channel) {
    profile.bands[channel].fill(deviation / std::sqrt(static_cast<float>(colours)));
  }
  return profile;
}

NoiseProfile NoiseProfile::from_values(const std::vector<float>& values) {
  NoiseProfile profile;
  auto next = values.begin();
  for (auto& channel : profile.bands) {
    for (float& band : channel) band = std::clamp(*next++, 0.0F, 100.0F);
  }
  for (float& gain : profile.gains) gain = std::clamp(*next++, 0.1F, 10.0F);
  for (float& deviation : profile.banding) deviation = std::clamp(*next++, 0.0F, 100.0F);
  return profile;
}

std::vector<float> NoiseProfile::to_values() const {
  std::vector<float> values;
  for (const auto& channel : bands) values.insert(values.end(), channel.begin(), channel.end());
  values.insert(values.end(), gains.begin(), gains.end());
  values.insert(values.end(), banding.begin(), banding.end());
  return values;
}

std::array<float, NoiseProfile::kBands> NoiseProfile::band_shares(float frequency) {
  int below = 0;
  while (below < kBands - 2 && frequency > kFrequency[below + 1]) ++below;
  std::array<float, kBands> shares = {};
  shares[below + 1] =
      saturate((frequency - kFrequency[below]) / (kFrequency[below + 1] - kFrequency[below]));
  shares[below] = 1 - shares[below + 1];
  return shares;
}

}  // namespace planish
