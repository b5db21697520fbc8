// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/regions.h"

#include <utility>

namespace planish {

std::vector<Region> regions_of(const Segmentation& cells, Rect area) {
  // Subjects often stand on the bottom edge, or are cut off by it.
  constexpr float kBottomEdge = 0.4F;
  std::vector<Region> regions;
  for (const Superpixel& each : cells.superpixels()) {
    regions.push_back({.x = static_cast<float>((each.x - area.x + 0.5) / area.width - 0.5),
                       .y = static_cast<float>((each.y - area.y + 0.5) / area.height - 0.5),
                       .colour = each.colour});
  }
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const int label = cells.label(x, y);
      Region& region = regions[label];
      region.area += static_cast<float>(regions.size()) / area.pixels();
      if (x == area.x || x == area.right() - 1 || y == area.y) region.on_frame = 1;
      if (y == area.bottom() - 1) region.on_frame = std::max(region.on_frame, kBottomEdge);
      for (const int other :
           {cells.label(std::max(x - 1, area.x), y), cells.label(x, std::max(y - 1, area.y))}) {
        if (other == label) continue;
        region.neighbours.insert(other);
        regions[other].neighbours.insert(label);
      }
    }
  }
  return regions;
}

std::vector<float> barriers(const std::vector<Region>& regions, std::vector<float> starts) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t from = 0; from < regions.size(); ++from) {
      for (const int to : regions[from].neighbours) {
        const float barrier = std::max(starts[from], colour_step(regions[from], regions[to]));
        if (barrier >= starts[to]) continue;
        starts[to] = barrier;
        changed = true;
      }
    }
  }
  return starts;
}

}  // namespace planish
