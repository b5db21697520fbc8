// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <utility>

namespace planish {

/// How stored pixels must be mirrored, and then transposed, to stand upright.
struct Orientation {
  /// Exif's, from 1 to 8. Any other counts as 1.
  int number = 1;

  bool is_upright() const { return number < 2 || number > 8; }
  bool from_right() const { return number == 2 || number == 3 || number == 7 || number == 8; }
  bool from_bottom() const { return number == 3 || number == 4 || number == 6 || number == 7; }
  bool transposes() const { return number >= 5 && number <= 8; }

  /// The one that takes the upright picture back.
  Orientation undone() const { return {number == 6 ? 8 : number == 8 ? 6 : number}; }

  /// A rectangle by its top left corner. A point, or a centre, has no size.
  struct Box {
    double x;
    double y;
    double width = 0;
    double height = 0;
  };

  /// Where `box` of a stored picture of this size comes to lie.
  Box turned(Box box, double width = 1, double height = 1) const {
    if (from_right()) box.x = width - box.x - box.width;
    if (from_bottom()) box.y = height - box.y - box.height;
    return transposes() ? Box{box.y, box.x, box.height, box.width} : box;
  }
};

}  // namespace planish
