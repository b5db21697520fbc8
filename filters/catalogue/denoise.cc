// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/denoising/noise_reduction.h"
#include "filters/smoothing/paper_stages.h"

namespace planish {
namespace {

struct Options : NoiseReduction, WindowGaussian {
  bool automatic = true;
  RemovalView show = RemovalView::kResult;
};

Stage denoised(GraphBuilder& graph, const Options& options) {
  if (options.automatic)
    return reduce_noise(graph, options, {Method::kWindowPyramid, Afterwards::kLostTexture});
  WindowGaussian paper = options;
  paper.range_sigma *= options.strength;
  paper.prefilter *= options.strength;
  paper.has_rough_weights = true;
  return window_gaussian(graph.input(), paper);
}

Stage build(GraphBuilder& graph, const Options& options) {
  return shown_as(options.show, graph.input(), denoised(graph, options));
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
                    N_("Higher values smooth over a wider area. The paper uses r = 5."),
                    {.range = {1, 32}, .slider = {1, 12}, .unit = Unit::kPixels}, {manual});
  filter.add_number(&Options::guide_sigma, "guide-sigma", N_("Noise tolerance"),
                    N_("Higher values remove heavier noise, and soften fine detail. The paper "
                       "blurs its guide image by d_r = 0.5 to 0.8."),
                    {.range = {0, 8}, .slider = {0, 2}, .unit = Unit::kPixels}, {manual});
  filter.add_number(
      &Options::threshold, "threshold", N_("Edge threshold"),
      N_("Higher values smooth across stronger edges. The paper uses λ = 0.12 to 0.3."),
      {.range = {0, 1000}, .slider = {0, 1}, .gamma = 2, .digits = 3}, {manual});
  filter.add_number(&Options::range_sigma, "range-sigma", N_("Colour tolerance"),
                    N_("Higher values blend colours that differ more. The paper uses d_σ = 0.1."),
                    {.range = {0, 10}, .slider = {0, 0.5}, .gamma = 2, .digits = 3}, {manual});
  filter.add_number(&Options::prefilter, "prefilter", N_("Soften first"),
                    N_("Higher values reduce heavy noise before the main filter runs, and 0 is "
                       "off. This is the range sigma of a small bilateral filter."),
                    {.range = {0, 10}, .slider = {0, 0.5}, .gamma = 2, .digits = 3}, {manual});
  add_noise_overrides(filter, {automatic});
  filter.keeps_curve = [](const Options& options) {
    return options.automatic && options.is_measured();
  };
  add_removal_view(filter);
  return filter.finish();
}

}  // namespace planish
