// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/quantiles.h"

#include <algorithm>
#include <cmath>

namespace planish {

float quantile(std::span<float> values, float share, Rounding rounding) {
  if (values.empty()) return 0;
  const std::ptrdiff_t last = std::ssize(values) - 1;
  const auto ranked =
      values.begin() + (rounding == Rounding::kDown ? static_cast<std::ptrdiff_t>(share * last)
                                                    : std::lround(double{share} * last));
  std::nth_element(values.begin(), ranked, values.end());
  return *ranked;
}

std::vector<Sample> small_samples(Sampler& sampler) {
  constexpr int kSamples = 400;
  constexpr int kSide = 16;
  return sampler.take(kSamples, kSide);
}

std::vector<float> sample_values(Sampler& sampler, const Quantity& quantity) {
  std::vector<float> values;
  for (const auto& [colour, weight] : small_samples(sampler)) {
    const Rect area = colour.rect();
    const View measured = quantity(colour, area, sampler.runner());
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) {
        const float value = *measured.at(0, x, y);
        if (*weight.at(0, x, y) > 0 && !std::isnan(value)) values.push_back(value);
      }
    }
  }
  return values;
}

}  // namespace planish
