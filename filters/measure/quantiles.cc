#include "filters/measure/quantiles.h"

#include <algorithm>
#include <cmath>

namespace planish {

std::vector<float> quantiles(Sampler& sampler, const Quantity& quantity,
                             const std::vector<float>& shares) {
  // Brightness differs from place to place far more than within one, so many small samples.
  constexpr int kSamples = 400;
  constexpr int kSide = 16;

  std::vector<float> values;
  for (const auto& [colour, weight] : sampler.take(kSamples, kSide)) {
    const Rect area = colour.rect();
    const View measured = quantity(colour, area, sampler.runner());
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) {
        const float value = *measured.at(0, x, y);
        if (*weight.at(0, x, y) > 0 && !std::isnan(value)) values.push_back(value);
      }
    }
  }
  if (values.empty()) return {};

  std::vector<float> result;
  for (const float share : shares) {
    const auto ranked = values.begin() + std::lround(share * (std::ssize(values) - 1.0));
    std::nth_element(values.begin(), ranked, values.end());
    result.push_back(*ranked);
  }
  return result;
}

}  // namespace planish
