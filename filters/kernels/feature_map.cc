// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/feature_map.h"

namespace planish {

FeatureMap::FeatureMap(Rect rect, int channels, Rect bounds)
    : rect_(rect),
      bounds_(bounds),
      channels_(channels),
      values_({0, rect.y, rect.width * channels, rect.height}, 1) {
  const Rect inside = rect & bounds;
  const auto clear = [&](int left, int right, int y) {
    if (left < right) std::fill_n(at(left, y), (right - left) * channels, 0.0F);
  };
  for (int y = rect.y; y < rect.bottom(); ++y) {
    const bool crosses = inside.contains(inside.x, y);
    clear(rect.x, crosses ? inside.x : rect.right(), y);
    if (crosses) clear(inside.right(), rect.right(), y);
  }
}

}  // namespace planish
