// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace planish {

/// Division that rounds down, so that grids stay regular left of and above the origin.
constexpr int floor_div(int value, int divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

constexpr int ceil_div(int value, int divisor) {
  return -floor_div(-value, divisor);
}

constexpr int round_up(int value, int multiple) {
  return ceil_div(value, multiple) * multiple;
}

/// An area of pixels. In the core, (0, 0) is always the top left corner of the whole input.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  static constexpr Rect between(int left, int top, int right, int bottom) {
    return {left, top, right - left, bottom - top};
  }

  constexpr int right() const { return x + width; }
  constexpr int bottom() const { return y + height; }
  constexpr bool empty() const { return width <= 0 || height <= 0; }
  constexpr std::int64_t pixels() const { return empty() ? 0 : std::int64_t{width} * height; }

  constexpr bool contains(int px, int py) const {
    return px >= x && px < right() && py >= y && py < bottom();
  }

  constexpr bool contains(Rect other) const {
    return other.x >= x && other.y >= y && other.right() <= right() && other.bottom() <= bottom();
  }

  constexpr Rect moved(int dx, int dy) const { return {x + dx, y + dy, width, height}; }

  constexpr Rect grown(int margin) const {
    return {x - margin, y - margin, width + 2 * margin, height + 2 * margin};
  }

  /// The cells that this area touches, in a grid of `size` pixels per cell.
  constexpr Rect cells(int size) const {
    return between(floor_div(x, size), floor_div(y, size), ceil_div(right(), size),
                   ceil_div(bottom(), size));
  }

  /// The pixels of these cells: the inverse of cells().
  constexpr Rect scaled(int size) const {
    return {x * size, y * size, width * size, height * size};
  }

  friend constexpr bool operator==(Rect, Rect) = default;

  /// The intersection.
  friend constexpr Rect operator&(Rect a, Rect b) {
    const Rect common = between(std::max(a.x, b.x), std::max(a.y, b.y),
                                std::min(a.right(), b.right()), std::min(a.bottom(), b.bottom()));
    return common.empty() ? Rect{} : common;
  }

  /// The bounding box.
  friend constexpr Rect operator|(Rect a, Rect b) {
    if (a.empty()) return b;
    if (b.empty()) return a;
    return between(std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.right(), b.right()),
                   std::max(a.bottom(), b.bottom()));
  }
};

/// A point that the user has picked, in shares of the picture's width and height.
struct Place {
  float x = 0;
  float y = 0;

  /// The top left corner stands for none.
  constexpr bool is_set() const { return x != 0 || y != 0; }

  constexpr Rect pixel_in(Rect picture) const {
    const auto along = [](float share, int length) {
      return std::min(static_cast<int>(share * static_cast<float>(length)), length - 1);
    };
    return {picture.x + along(x, picture.width), picture.y + along(y, picture.height), 1, 1};
  }

  friend constexpr bool operator==(Place, Place) = default;
};

/// Cuts `area` into pieces of at most `width` by `height`, from its own top left corner.
inline std::vector<Rect> split(Rect area, int width, int height) {
  std::vector<Rect> pieces;
  for (int y = area.y; y < area.bottom(); y += height) {
    for (int x = area.x; x < area.right(); x += width) {
      pieces.push_back(Rect{x, y, width, height} & area);
    }
  }
  return pieces;
}

}  // namespace planish
