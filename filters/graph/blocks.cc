// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/blocks.h"

namespace planish {

int block_size_for(int halo) {
  constexpr int kSidesPerHalo = 8;
  return std::clamp(round_up(kSidesPerHalo * std::min(halo, 1024), 256), 512, 1280);
}

std::vector<Rect> Blocks::missing(Rect area) const {
  std::vector<Rect> blocks;
  if ((area & bounds_).empty()) return blocks;
  for (const Rect cell : split((area & bounds_).cells(size_), 1, 1)) {
    const auto found = spoilt_.find({cell.x, cell.y});
    const Rect part = found == spoilt_.end() ? cell.scaled(size_) & bounds_ : found->second;
    if (!(part & area).empty()) blocks.push_back(part);
  }
  return blocks;
}

std::vector<Rect> Blocks::missing_joined(Rect area, Rect request, int count) const {
  std::vector<Rect> parts;
  const Rect requested = (request & bounds_).cells(size_).scaled(size_) & bounds_;
  for (const Rect block : missing(area)) {
    const Rect joined = block.cells(count * size_).scaled(count * size_) & requested;
    std::int64_t missing_pixels = 0;
    for (const Rect each : missing(joined)) missing_pixels += each.pixels();
    const bool joins = joined.contains(block) && missing_pixels == joined.pixels();
    const Rect part = joins ? joined : block;
    if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
  }
  return parts;
}

void Blocks::finish(Rect area) {
  for (const Rect cell : split(area.cells(size_), 1, 1)) spoilt_[{cell.x, cell.y}] = {};
}

void Blocks::forget(Rect area) {
  const Rect cells = area.cells(size_);
  std::erase_if(spoilt_, [&](const auto& block) {
    return cells.contains(block.first.first, block.first.second);
  });
}

void Blocks::spoil(Rect area) {
  for (auto& [cell, spoilt] : spoilt_) {
    spoilt = spoilt | (area & bounds_ & Rect{cell.first, cell.second, 1, 1}.scaled(size_));
  }
}

}  // namespace planish
