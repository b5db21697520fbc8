// SPDX-License-Identifier: LGPL-3.0-or-later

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

NoiseProfile NoiseProfile::bounded(NoiseProfile profile) {
  for (auto& channel : profile.bands) {
    for (float& band : channel) band = std::clamp(band, 0.0F, 100.0F);
  }
  for (float& gain : profile.gains) gain = std::clamp(gain, 0.1F, 10.0F);
  for (float& deviation : profile.banding) deviation = std::clamp(deviation, 0.0F, 100.0F);
  return profile;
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
