// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/speck_mask.h"

#include <cmath>
#include <utility>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

struct Point {
  int x;
  int y;
};

constexpr Point kNeighbours[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

bool are_alike(const View& picture, Point one, Point other) {
  constexpr float kMostStep = 0.015F;
  for (int c = 0; c < picture.channels(); ++c) {
    if (std::abs(*picture.at(c, one.x, one.y) - *picture.at(c, other.x, other.y)) > kMostStep)
      return false;
  }
  return true;
}

// Along each speck, through pixels of its own colour. It goes one ring at a time, so the order of
// the pixels does not matter.
void spread(Image& mask, const View& picture, const View& certainty, float least) {
  const Rect area = mask.rect();
  std::vector<Point> ring;
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* row = mask.row(0, y);
    for (int i = 0; i < area.width; ++i) {
      if (row[i] > 0) ring.push_back({area.x + i, y});
    }
  }
  for (int distance = 1; distance < kSpeckMaskReach; ++distance) {
    for (const Point from : std::exchange(ring, {})) {
      for (const Point way : kNeighbours) {
        const Point to = {from.x + way.x, from.y + way.y};
        if (!area.contains(to.x, to.y) || *mask.at(0, to.x, to.y) > 0 ||
            *certainty.at(0, to.x, to.y) <= least || !are_alike(picture, from, to)) {
          continue;
        }
        *mask.at(0, to.x, to.y) = 1;
        ring.push_back(to);
      }
    }
  }
}

}  // namespace

Image speck_mask(const View& picture, const View& certainty, float least, Rect area,
                 Runner& runner) {
  constexpr float kLessWithin = 4;
  constexpr float kLessAtRim = 1;
  Image inner = pointwise(
      certainty.around(area, kSpeckMaskReach), runner,
      [least](float own) { return own > least ? 1.0F : 0.0F; }, certainty);
  spread(inner, picture, certainty, least - kLessWithin);

  // Beside three of its pixels, as a lone wrong one has no rim.
  const auto with_rim = [least](float own, float found, auto... others) {
    return found > 0 || ((others + ...) >= 3 && own > least - kLessAtRim) ? 1.0F : 0.0F;
  };
  const View around = inner.window(area.grown(1));
  return pointwise(area, runner, with_rim, certainty, around, around.moved(-1, -1),
                   around.moved(0, -1), around.moved(1, -1), around.moved(-1, 0),
                   around.moved(1, 0), around.moved(-1, 1), around.moved(0, 1), around.moved(1, 1));
}

}  // namespace planish
