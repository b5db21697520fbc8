// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/orientation.h"

#include <cmath>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

// Scharr's weights, which treat all directions nearly alike.
float slope(float left_step, float middle_step, float right_step) {
  return (3 * (left_step + right_step) + 10 * middle_step) / 32;
}

float larger_eigenvalue(float xx, float xy, float yy) {
  return (xx + yy + std::sqrt(square(xx - yy) + 4 * square(xy))) / 2;
}

void add_products(const float* above, const float* here, const float* below, float share, int count,
                  float* __restrict xx, float* __restrict xy, float* __restrict yy) {
  for (int i = 0; i < count; ++i) {
    const float across =
        slope(above[i + 1] - above[i - 1], here[i + 1] - here[i - 1], below[i + 1] - below[i - 1]);
    const float down =
        slope(below[i - 1] - above[i - 1], below[i] - above[i], below[i + 1] - above[i + 1]);
    xx[i] += share * across * across;
    xy[i] += share * across * down;
    yy[i] += share * down * down;
  }
}

}  // namespace

Image structure_tensor(const View& image, Rect area, Runner& runner) {
  const View input = image.window(area.grown(1));
  Image tensor(area, 3, 0.0F);
  runner.for_each_row(area, [&](int y) {
    for (int channel = 0; channel < image.channels(); ++channel) {
      add_products(input.at(channel, area.x, y - 1), input.at(channel, area.x, y),
                   input.at(channel, area.x, y + 1), 1.0F / image.channels(), area.width,
                   tensor.row(0, y), tensor.row(1, y), tensor.row(2, y));
    }
  });
  return tensor;
}

Image steepness(const View& tensor, Rect area, Runner& runner) {
  return pointwise(
      area, runner,
      [](float xx, float xy, float yy) {
        return std::sqrt(std::max(larger_eigenvalue(xx, xy, yy), 0.0F));
      },
      tensor.select(0), tensor.select(1), tensor.select(2));
}

Image edge_normals(const View& tensor, Rect area, Runner& runner) {
  // Slopes fainter than a millionth are rounding errors.
  constexpr float kShortest = 1e-12F;
  Image normals(area, 2);
  runner.for_each_row(area, [&](int y) {
    const float* xx = tensor.at(0, area.x, y);
    const float* xy = tensor.at(1, area.x, y);
    const float* yy = tensor.at(2, area.x, y);
    float* __restrict across = normals.row(0, y);
    float* __restrict down = normals.row(1, y);
    for (int i = 0; i < area.width; ++i) {
      // Of the eigenvector's two forms, the one that does not vanish.
      const float major = larger_eigenvalue(xx[i], xy[i], yy[i]) - std::min(xx[i], yy[i]);
      const float minor = xy[i];
      const float length = std::sqrt(square(major) + square(minor)) + kShortest;
      across[i] = (xx[i] >= yy[i] ? major : minor) / length;
      down[i] = (xx[i] >= yy[i] ? minor : major) / length;
    }
  });
  return normals;
}

}  // namespace planish
