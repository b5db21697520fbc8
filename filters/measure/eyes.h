// SPDX-License-Identifier: LGPL-3.0-or-later

// Finding upright faces that are seen from about the front, by how well they match a drawn one.
#pragma once

#include <vector>

#include "filters/measure/skin.h"

namespace planish {

/// A face's frame. Its origin lies between the eyes, which are at (±0.5, 0), and the mouth is at
/// about (0, 1.1).
struct Eyes {
  Rect middle;
  /// From the left eye to the right, in pixels.
  float across;
  float down;

  float apart() const { return std::hypot(across, down); }
  Rect pixel_at(float u, float v) const {
    return middle.moved(static_cast<int>(std::lround(u * across - v * down)),
                        static_cast<int>(std::lround(u * down + v * across)));
  }
};

/// The likeliest first. `colours` is a small copy of the picture, with a SkinColour's channels.
std::vector<Eyes> find_eyes(const View& colours, Runner& runner);

}  // namespace planish
