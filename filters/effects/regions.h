// SPDX-License-Identifier: LGPL-3.0-or-later

// A picture as a graph of a few hundred regions.
#pragma once

#include <cmath>
#include <set>

#include "filters/effects/slic.h"
#include "filters/image/pointwise.h"

namespace planish {

struct Region {
  // From the picture's centre, in widths and heights.
  float x = 0;
  float y = 0;
  Colour colour = {};
  float area = 0;
  // How far its touching the frame speaks for background.
  float on_frame = 0;
  std::set<int> neighbours;
};

std::vector<Region> regions_of(const Segmentation& cells, Rect area);

inline float colour_step(const Region& a, const Region& b) {
  return std::sqrt(squared_distance(a.colour, b.colour));
}

inline float squared_gap(const Region& a, const Region& b) {
  return square(a.x - b.x) + square(a.y - b.y);
}

/// For each region, the largest colour_step() on the gentlest path to it. A path may start in any
/// region, as if after a step of `starts` there.
std::vector<float> barriers(const std::vector<Region>& regions, std::vector<float> starts);

}  // namespace planish
