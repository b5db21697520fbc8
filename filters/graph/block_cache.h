// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <map>

#include "filters/graph/host.h"

namespace planish {

/// A Store in working memory, for stages that are tiny beside the picture. It is written in whole
/// blocks of `size`, anchored at the origin, and read only where it has been written.
class BlockCache final : public Store {
 public:
  BlockCache(int size, int channels) : size_(size), channels_(channels) {}

  void write(const View& pixels, Runner& /*runner*/) override {
    const Rect block = pixels.rect().cells(size_);
    blocks_.insert_or_assign({block.x, block.y}, pixels);
  }

  View read(Rect area, Runner& /*runner*/) override {
    Image pixels(area, channels_);
    for (const Rect block : split(area.cells(size_), 1, 1)) {
      pixels.paste(blocks_.at({block.x, block.y}));
    }
    return pixels;
  }

 private:
  int size_;
  int channels_;
  std::map<std::pair<int, int>, View> blocks_;
};

}  // namespace planish
