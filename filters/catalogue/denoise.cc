#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/denoising/noise_reduction.h"
#include "filters/smoothing/paper_stages.h"

namespace planish {
namespace {

struct Options : NoiseReduction, WindowGaussian {
  bool automatic = true;
};

Stage build(GraphBuilder& graph, const Options& options) {
  if (options.automatic) return reduce_noise(graph, options, Denoiser::kWindowPyramid);
  WindowGaussian paper = options;
  paper.range_sigma *= options.strength;
  paper.prefilter *= options.strength;
  return window_gaussian(graph.input(), paper);
}

}  // namespace

Filter denoise_filter() {
  FilterDeclaration<Options> filter(
      "denoise", N_("Denoise"),
      N_("Remove noise and keep edges, with a window-aware guided Gaussian filter"), build);
  const When automatic = add_automatic(filter, kAutomaticOrPaper);
  const When manual = filter.when(&Options::automatic, {false});
  add_strength(filter);
  add_noise_amounts(filter, {automatic});
  filter.add_number(&Options::radius, "radius", N_("Radius"),
                    N_("How far to look for similar pixels (r; the paper uses 5)"),
                    {.range = {1, 32}, .slider = {1, 12}, .unit = Unit::kPixels}, {manual});
  filter.add_number(
      &Options::guide_sigma, "guide-sigma", N_("Guide blur"),
      N_("Blur of the copy in which pixels are compared (d_r; the paper uses 0.5 to 0.8)"),
      {.range = {0, 8}, .slider = {0, 2}, .unit = Unit::kPixels}, {manual});
  filter.add_number(
      &Options::threshold, "threshold", N_("Edge threshold"),
      N_("Pixels that differ by this much are never mixed (λ; the paper uses 0.12 to 0.3)"),
      {.range = {0, 1000}, .slider = {0, 1}, .gamma = 2, .digits = 3}, {manual});
  filter.add_number(
      &Options::range_sigma, "range-sigma", N_("Colour tolerance"),
      N_("How different two pixels of the guide may be and still mix (d_σ; the paper uses 0.1)"),
      {.range = {0, 10}, .slider = {0, 0.5}, .gamma = 2, .digits = 3}, {manual});
  filter.add_number(
      &Options::prefilter, "prefilter", N_("Prefilter"),
      N_("For heavy noise: the range sigma of a small bilateral filter that runs first. 0 is off."),
      {.range = {0, 10}, .slider = {0, 0.5}, .gamma = 2, .digits = 3}, {manual});
  add_noise_overrides(filter, {automatic});
  return filter.finish();
}

}  // namespace planish
