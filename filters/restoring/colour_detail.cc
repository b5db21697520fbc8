// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/colour_detail.h"

#include <functional>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"

namespace planish {
namespace {

// As JPEG halves. Its decoders then double as enlarge() does.
Image means_of_fours(const View& picture, Rect cells) {
  const View whole = picture.window(cells.scaled(2));
  Image means(cells, picture.channels());
  for (int c = 0; c < means.channels(); ++c) {
    for (int y = cells.y; y < cells.bottom(); ++y) {
      const float* above = whole.row(c, 2 * y);
      const float* below = whole.row(c, 2 * y + 1);
      float* __restrict to = means.row(c, y);
      for (int i = 0; i < cells.width; ++i)
        to[i] = (above[2 * i] + above[2 * i + 1] + below[2 * i] + below[2 * i + 1]) / 4;
    }
  }
  return means;
}

}  // namespace

// tools/train/jpeg_repair.py has the same steps.
Image colour_detail(const View& rgb, Rect area, Runner& runner) {
  constexpr float kWindow = 1;
  constexpr float kLeastVariance = 1e-5F;
  const Rect all = rgb.rect().cells(2);
  const Rect fitted = area.cells(2).grown(1) & all;
  const Rect seen = fitted.grown(gaussian_reach(kWindow)) & all;
  const Rect halved = seen.grown(1) & all;
  const View small = convert(means_of_fours(rgb, halved), kToYCbCr, halved, runner);
  const View colour = small.select(1, 2);
  const Image blurred = enlarge(small.select(0), seen.scaled(2), runner);
  const Image guide = means_of_fours(blurred, seen);

  const auto nearby = [&](const View& values) { return gaussian(values, kWindow, fitted, runner); };
  const auto with_guide = [&](const View& values) {
    return nearby(pointwise(seen, runner, std::multiplies(), guide, values));
  };
  const Image slopes = pointwise(
      fitted, runner,
      [](float product, float mean_colour, float power, float mean) {
        return (product - mean * mean_colour) / (power - square(mean) + kLeastVariance);
      },
      with_guide(colour), nearby(colour), with_guide(guide), nearby(guide));
  return pointwise(
      area, runner, [](float slope, float sharp, float soft) { return slope * (sharp - soft); },
      enlarge(slopes, area, runner), luma(rgb, area, runner), blurred);
}

}  // namespace planish
