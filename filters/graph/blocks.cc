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

std::vector<Rect> Blocks::missing_joined(Rect area, Rect request, int count) const {
  std::vector<Rect> parts;
  const Rect requested = (request & bounds_).cells(size_).scaled(size_) & bounds_;
  for (const Rect block : missing(area)) {
    const Rect joined = block.cells(count * size_).scaled(count * size_) & requested;
    const bool joins =
        joined.contains(block) && std::ssize(missing(joined)) == joined.cells(size_).pixels();
    const Rect part = joins ? joined : block;
    if (std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
  }
  return parts;
}

void Blocks::finish(Rect area) {
  for (const Rect cell : split(area.cells(size_), 1, 1)) finished_.emplace(cell.x, cell.y);
}

void Blocks::forget(Rect area) {
  const Rect cells = area.cells(size_);
  std::erase_if(finished_, [&](auto cell) { return cells.contains(cell.first, cell.second); });
}

}  // namespace planish
