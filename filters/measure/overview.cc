// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/overview.h"

namespace planish {

Overview take_overview(Sampler& sampler, int long_side) {
  const Rect bounds = sampler.bounds();
  const int step = std::max(ceil_div(std::max(bounds.width, bounds.height), long_side), 1);
  const Rect cells = bounds.cells(step);
  Image colour(cells, sampler.colours(), 0.0F);
  Image weight(cells, 1, 0.0F);
  for (int j = 0; j < cells.height; ++j) {
    const int y = std::min(j * step + step / 2, bounds.height - 1);
    const Sample row = sampler.take({0, y, bounds.width, 1});
    for (int x = 0; x < bounds.width; ++x) {
      const float shown = *row.weight.at(0, x, y);
      *weight.at(0, x / step, j) += shown;
      for (int c = 0; c < colour.channels(); ++c) {
        *colour.at(c, x / step, j) += shown * *row.colour.at(c, x, y);
      }
    }
    for (int i = 0; i < cells.width; ++i) {
      const float shown = *weight.at(0, i, j);
      for (int c = 0; c < colour.channels() && shown > 0; ++c) *colour.at(c, i, j) /= shown;
      *weight.at(0, i, j) /= static_cast<float>(step);
    }
  }
  return {step, {colour, weight}};
}

}  // namespace planish
