// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "filters/image/rect.h"

namespace planish {

/// Large requests that go over a picture once, as those of a graph that is run to a file do, and
/// the blocks that were made for them.
class Sweep {
 public:
  /// GIMP starts with far smaller requests, and may come back to any of them. A request for all of
  /// the picture shares its tiles with the store, so keeping those costs nothing.
  static bool starts_with(Rect request, Rect picture) {
    return request.pixels() >= 1 << 19 && request != picture;
  }

  bool goes_on_with(Rect request) const {
    constexpr std::size_t kMostRequests = 4096;
    return answered_.size() < kMostRequests &&
           std::ranges::all_of(answered_, [=](Rect each) { return (each & request).empty(); });
  }

  void add_answered(Rect request) { answered_.push_back(request); }
  void add_block(Rect block) { blocks_.push_back(block); }

  /// Hands over the blocks of which every pixel has been delivered.
  std::vector<Rect> take_spent_blocks() {
    const auto spent = std::partition(blocks_.begin(), blocks_.end(), [this](Rect block) {
      std::int64_t left = block.pixels();
      for (const Rect request : answered_) left -= (request & block).pixels();
      return left > 0;
    });
    std::vector<Rect> taken(spent, blocks_.end());
    blocks_.erase(spent, blocks_.end());
    return taken;
  }

 private:
  std::vector<Rect> answered_;
  std::vector<Rect> blocks_;
};

}  // namespace planish
