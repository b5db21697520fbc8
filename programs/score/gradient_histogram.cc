// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/gradient_histogram.h"

#include <cmath>

#include "filters/image/pointwise.h"

namespace planish {

std::vector<std::int64_t> gradient_histogram(const View& picture, int bins) {
  const Rect area = picture.rect();
  std::vector<std::int64_t> counts(bins);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      float sum = 0;
      for (int channel = 0; channel < picture.channels(); ++channel) {
        const float here = *picture.at(channel, x, y);
        sum += square(picture.clamped(channel, x + 1, y) - here) +
               square(picture.clamped(channel, x, y + 1) - here);
      }
      const float magnitude = saturate(std::sqrt(sum / picture.channels()));
      ++counts[std::min(static_cast<int>(magnitude * bins), bins - 1)];
    }
  }
  return counts;
}

}  // namespace planish
