// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/papers/window_gaussian.h"

#include "filters/kernels/gaussian.h"
#include "filters/kernels/window_mean.h"

namespace planish {
namespace {

constexpr int kPrefilterRadius = 1;

View prefiltered(const View& image, float range_sigma, Rect area, Runner& runner) {
  if (range_sigma <= 0) return image;
  const Window window = {
      .radius = kPrefilterRadius, .range_sigma = range_sigma, .spatial_sigma = 1};
  return window_mean(image, image, window, area, runner);
}

}  // namespace

View window_gaussian(const View& image, const WindowGaussian& settings, Rect area, Runner& runner) {
  const Rect needed = image.around(area, settings.radius + gaussian_reach(settings.guide_sigma));
  const View source = prefiltered(image, settings.prefilter, needed, runner);
  const View guide =
      gaussian(source, settings.guide_sigma, source.around(area, settings.radius), runner);
  const Window window = {.radius = settings.radius,
                         .threshold = settings.threshold,
                         .range_sigma = settings.range_sigma,
                         .has_rough_weights = settings.has_rough_weights};
  return window_mean(source, guide, window, area, runner);
}

int window_gaussian_reach(const WindowGaussian& settings) {
  return settings.radius + gaussian_reach(settings.guide_sigma) +
         (settings.prefilter > 0 ? kPrefilterRadius : 0);
}

}  // namespace planish
