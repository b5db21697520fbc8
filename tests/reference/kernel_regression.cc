// SPDX-License-Identifier: LGPL-3.0-or-later

#include <cmath>

#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

Picture local_variation(const Picture& image, double sigma) {
  Picture gradient(image.width, image.height, 1);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      gradient(0, x, y) =
          std::hypot(image.distance(x, y, x + 1, y), image.distance(x, y, x, y + 1));
    }
  }
  return gaussian(gradient, sigma);
}

Picture structure_descriptor(const Picture& image, const KernelRegression& settings) {
  const Picture blurred = gaussian(image, settings.texture_scale);
  const Picture before = local_variation(image, settings.texture_scale);
  const Picture after = local_variation(blurred, settings.texture_scale);
  Picture descriptor = image;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const double rate = before(0, x, y) > 0 ? 1 - after(0, x, y) / before(0, x, y) : 0;
      const double w =
          std::clamp((rate - settings.alpha) / (settings.beta - settings.alpha), 0.0, 1.0);
      for (int c = 0; c < image.channels; ++c) {
        descriptor(c, x, y) = w * blurred(c, x, y) + (1 - w) * image(c, x, y);
      }
    }
  }
  return descriptor;
}

}  // namespace

Picture kernel_regression(const Picture& input, const KernelRegression& settings) {
  const auto regress = [&](const Picture& values, const Picture& guide) {
    return joint_bilateral(values, guide, static_cast<int>(std::ceil(3 * settings.spatial_sigma)),
                           settings.spatial_sigma, settings.range_sigma);
  };
  Picture image = input;
  for (int i = 0; i < settings.iterations; ++i) {
    const Picture descriptor = structure_descriptor(image, settings);
    switch (settings.regression) {
      case Regression::kCurrent:
        image = regress(image, descriptor);
        break;
      case Regression::kOriginal:
        image = regress(input, descriptor);
        break;
      case Regression::kDescriptor:
        image = regress(descriptor, image);
        break;
    }
  }
  return image;
}

}  // namespace planish::reference
