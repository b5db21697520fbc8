// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/sketch.h"

#include <cmath>
#include <random>
#include <span>

#include "filters/settings/messages.h"

namespace planish::test {

Sketch sketch_of(const View& picture) {
  const Rect area = picture.rect();
  const double scale = 255 / std::sqrt(static_cast<double>(area.pixels()) * picture.channels());
  std::mt19937 engine(1);
  Sketch sums = {};
  for (int c = 0; c < picture.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      for (const float value : std::span(picture.row(c, y), area.width)) {
        const auto bits = engine();
        sums[bits / 2 % sums.size()] += (bits % 2 == 0 ? scale : -scale) * value;
      }
    }
  }
  return sums;
}

double distance(const Sketch& a, const Sketch& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += std::pow(a[i] - b[i], 2);
  return std::sqrt(sum);
}

std::string to_text(const Sketch& sketch) {
  std::string text;
  for (const double sum : sketch) {
    text += (text.empty() ? "" : ", ") + planish::to_text(std::round(sum * 1e4) / 1e4);
  }
  return text;
}

}  // namespace planish::test
