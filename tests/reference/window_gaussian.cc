// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

double median_3x3(const Picture& picture, int channel, int x, int y) {
  std::vector<double> values;
  for (int dy = -1; dy <= 1; ++dy) {
    for (int dx = -1; dx <= 1; ++dx) values.push_back(picture(channel, x + dx, y + dy));
  }
  std::sort(values.begin(), values.end());
  return values[4];
}

}  // namespace

Picture window_gaussian(const Picture& input, const WindowGaussian& settings) {
  const Picture image =
      settings.prefilter > 0 ? joint_bilateral(input, input, 1, 1, settings.prefilter) : input;
  const Picture guide = gaussian(image, settings.guide_sigma);
  Picture result(image.width, image.height, image.channels);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      int members = 0;
      double total = 0;
      for (int qy = y - settings.radius; qy <= y + settings.radius; ++qy) {
        for (int qx = x - settings.radius; qx <= x + settings.radius; ++qx) {
          if (image.distance(x, y, qx, qy) >= settings.threshold) continue;
          const double weight = bell(guide.distance(x, y, qx, qy), settings.range_sigma);
          ++members;
          total += weight;
          for (int c = 0; c < image.channels; ++c) result(c, x, y) += weight * image(c, qx, qy);
        }
      }
      for (int c = 0; c < image.channels; ++c) {
        result(c, x, y) = members > 1 ? result(c, x, y) / total : median_3x3(image, c, x, y);
      }
    }
  }
  return result;
}

}  // namespace planish::reference
