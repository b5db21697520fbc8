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
    if (!finished_.contains({cell.x, cell.y})) blocks.push_back(cell.scaled(size_) & bounds_);
  }
  return blocks;
}

void Blocks::finish(Rect block) {
  finished_.emplace(floor_div(block.x, size_), floor_div(block.y, size_));
}

void Blocks::forget(Rect area) {
  const Rect cells = area.cells(size_);
  std::erase_if(finished_, [&](auto cell) { return cells.contains(cell.first, cell.second); });
}

}  // namespace planish
