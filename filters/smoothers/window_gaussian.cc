#include "filters/smoothers/window_gaussian.h"

#include "filters/kernels/gaussian.h"
#include "filters/kernels/window_mean.h"

namespace planish {
namespace {

Stage small_bilateral(const Stage& input, float range_sigma) {
  const Window window = {.radius = 1, .range_sigma = range_sigma, .spatial_sigma = 1};
  return derive({input, window.radius}, input.channels(), Recipe::of("bilateral", window),
                [window](const View& image, Rect area, Runner& runner) {
                  return window_mean(image, image, window, area, runner);
                });
}

}  // namespace

Stage window_gaussian(const Stage& input, const WindowGaussian& settings) {
  const Stage source = settings.prefilter > 0 ? small_bilateral(input, settings.prefilter) : input;
  const Window window = {.radius = settings.radius,
                         .threshold = settings.threshold,
                         .range_sigma = settings.range_sigma};
  return derive({source, settings.radius + gaussian_reach(settings.guide_sigma)}, input.channels(),
                Recipe::of("window-gaussian", settings),
                [settings, window](const View& image, Rect area, Runner& runner) {
                  const View guide = gaussian(image, settings.guide_sigma,
                                              image.around(area, window.radius), runner);
                  return window_mean(image, guide, window, area, runner);
                });
}

}  // namespace planish
