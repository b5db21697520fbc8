#include "filters/smoothers/denoise.h"

#include "filters/measure/noise.h"
#include "filters/smoothers/noise_reduction.h"
#include "filters/smoothers/window_gaussian.h"
#include "filters/smoothers/window_pyramid.h"

namespace planish {
namespace {

Controls controls() {
  return Controls({
      auto_parameter(),
      strength_parameter(),
      luma_amount_parameter({when_automatic()}),
      chroma_amount_parameter({when_automatic()}),
      {.name = "radius",
       .label = N_("Radius"),
       .tooltip = N_("How far to look for similar pixels (r; the paper uses 5)"),
       .kind = Kind::kInteger,
       .initial = 5,
       .range = {1, 32},
       .slider = {1, 12},
       .unit = Unit::kPixels,
       .when = {when_manual()}},
      {.name = "guide-sigma",
       .label = N_("Guide blur"),
       .tooltip =
           N_("Blur of the copy in which pixels are compared (d_r; the paper uses 0.5 to 0.8)"),
       .initial = 0.5,
       .range = {0, 8},
       .slider = {0, 2},
       .unit = Unit::kPixels,
       .when = {when_manual()}},
      {.name = "threshold",
       .label = N_("Edge threshold"),
       .tooltip = N_("Pixels that differ by this much are never mixed (λ; the paper uses 0.12 to "
                     "0.3)"),
       .initial = 0.12,
       .range = {0, 1000},
       .slider = {0, 1},
       .gamma = 2,
       .digits = 3,
       .when = {when_manual()}},
      {.name = "range-sigma",
       .label = N_("Colour tolerance"),
       .tooltip = N_("How different two pixels of the guide may be and still mix (d_σ; the paper "
                     "uses 0.1)"),
       .initial = 0.1,
       .range = {0, 10},
       .slider = {0, 0.5},
       .gamma = 2,
       .digits = 3,
       .when = {when_manual()}},
      {.name = "prefilter",
       .label = N_("Prefilter"),
       .tooltip =
           N_("For heavy noise: the range sigma of a small bilateral filter that runs first. "
              "0 is off."),
       .range = {0, 10},
       .slider = {0, 0.5},
       .gamma = 2,
       .digits = 3,
       .when = {when_manual()}},
      measurement_parameter({when_automatic()}),
      noise_level_parameter({when_automatic()}),
      hot_pixels_parameter({when_automatic()}),
  });
}

View at_all_scales(const View& noisy, const NoiseMap& noise, Rect area, Runner& runner) {
  return window_pyramid(noisy, noise, 0, area, runner);
}

Stage build(Scene& scene, const Settings& settings) {
  if (settings.toggle(kAuto)) {
    return reduce_noise(scene, settings, {"denoise", window_pyramid_reach(0), at_all_scales});
  }
  const float strength = settings.real(kStrength);
  return window_gaussian(scene.input(), {.radius = settings.integer("radius"),
                                         .guide_sigma = settings.real("guide-sigma"),
                                         .threshold = settings.real("threshold"),
                                         .range_sigma = settings.real("range-sigma") * strength,
                                         .prefilter = settings.real("prefilter") * strength});
}

}  // namespace

const Filter& denoise_filter() {
  static const Filter filter = {
      .name = "denoise",
      .title = N_("Denoise"),
      .description = N_("Remove noise and keep edges, with a window-aware guided Gaussian filter"),
      .controls = controls(),
      .build = build,
      .measurer = &kNoiseMeasurer,
      .changes_nothing = has_no_strength};
  return filter;
}

}  // namespace planish
