// SPDX-License-Identifier: LGPL-3.0-or-later

#include <cmath>

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/smoothing/texture_removal.h"

namespace planish {
namespace {

enum class Mode { kGuided, kPaper };

constexpr float kPaperThreshold = 0.4F;

struct Measured {
  Texture texture;
  // The paper's σ.
  float spread = 0;
};

struct Options : TextureFactors, PixelGrouping {
  bool automatic = true;
  Mode mode = Mode::kGuided;
  float threshold = kPaperThreshold;
  Measured measured;
};

Measured measure(Sampler& sampler) {
  const Texture texture = kTextureEstimator.measure(sampler);
  const std::vector<Sample> samples = sampler.take(12, 128);
  std::vector<float> spreads(samples.size());
  sampler.runner().for_each(static_cast<int>(samples.size()), [&](int n) {
    spreads[n] = similar_pixel_spread(samples[n].colour, sampler.runner());
  });
  double sum = 0;
  double pixels = 0;
  for (std::size_t n = 0; n < samples.size(); ++n) {
    sum += spreads[n] * static_cast<double>(samples[n].colour.rect().pixels());
    pixels += static_cast<double>(samples[n].colour.rect().pixels());
  }
  return {texture, static_cast<float>(sum / std::max(pixels, 1.0))};
}

Measured bounded(Measured measured) {
  return {kTextureEstimator.bounded(measured.texture), measured.spread};
}

std::string describe(const Measured& measured, float pixels_per_inch) {
  return kTextureEstimator.describe(measured.texture, pixels_per_inch);
}

// Search, step, patch and iterations are each within reason alone, but together they could take
// hours.
void check_work(const PixelGrouping& grouping) {
  constexpr int kMostWork = 100;
  const auto work = [](const PixelGrouping& g) {
    return g.iterations * std::pow(static_cast<double>(g.search) * g.patch / g.grid().step, 2);
  };
  const double relative = work(grouping) / work({});
  if (relative <= kMostWork) return;
  throw Error(
      message("These settings are {0} times as much work as the defaults, and the limit is {1}. "
              "Raise the step, or lower the search window, patch size or iterations.",
              {to_text(std::ceil(relative)), to_text(kMostWork)}));
}

Stage build(GraphBuilder& graph, const Options& options) {
  if (options.automatic) {
    return nonlocal_structure(graph, texture_to_remove(options.measured.texture, options));
  }
  check_work(options);
  const float lambda = options.threshold * options.strength;
  if (options.mode == Mode::kGuided) {
    // Guidance's defaults stand for the paper's λ.
    return guided_nonlocal(graph, graph.input(), options,
                           Guidance().scaled(lambda / as_written(kPaperThreshold)));
  }
  // λσ² is meant for values from 0 to 255.
  const float sigma = options.measured.spread;
  return paper_nonlocal(graph, graph.input(), options, lambda * 255 * sigma * sigma);
}

}  // namespace

Filter smooth_filter() {
  FilterDeclaration<Options> filter(
      "smooth", N_("Smooth"),
      N_("Flatten fine texture and keep edges and thin lines, by pixel-level non-local smoothing"),
      build);
  filter.group = Group::kSmooth;
  const When automatic = add_automatic(
      filter, N_("Choose the settings by measuring the image. Turn this off to choose the method "
                 "and set the research paper's parameters yourself."));
  const When manual = filter.when(&Options::automatic, {false});
  add_strength(filter);
  add_texture_factors(filter, automatic);
  filter.add_choice(&Options::mode, "mode", N_("Method"),
                    N_("Clean edges is our guided variant. The paper's original leaves streaks."),
                    {{Mode::kGuided, "guided", N_("Clean edges")},
                     {Mode::kPaper, "paper", N_("The paper's original")}},
                    {manual});
  filter.add_number(&Options::search, "search", N_("Search window"),
                    N_("Higher values smooth over a wider area, and take longer. Even values are "
                       "rounded up to odd ones. The paper uses R = 15."),
                    {.range = {5, 31}, .unit = Unit::kPixels}, {manual});
  filter.add_number(
      &Options::step, "step", N_("Step"),
      N_("Lower values give a more even result, and take much longer. The step is limited to the "
         "patch size. The paper uses s = 4, or 1 in its slow variant."),
      {.range = {1, 7}, .unit = Unit::kPixels}, {manual});
  filter.add_number(&Options::patch, "patch", N_("Patch size"),
                    N_("Higher values compare larger pieces of the image, and take longer. The "
                       "paper uses m = 4."),
                    {.range = {4, 7}, .unit = Unit::kPixels}, {manual});
  filter.add_number(
      &Options::iterations, "iterations", N_("Passes"),
      N_("More passes give a flatter result, and take longer. The paper uses N = 10."),
      {.range = {1, 30}, .slider = {1, 20}}, {manual});
  filter.add_number(&Options::threshold, "threshold", N_("Threshold"),
                    N_("Higher values remove stronger texture. The paper uses λ = 0.4."),
                    {.range = {0, 16}, .slider = {0, 2}}, {manual});
  filter.add_measurement(
      &Options::measured,
      Estimator<Measured>{
          .kind = "smooth", .measure = measure, .bounded = bounded, .describe = describe});
  filter.add_preset("paper-fast", N_("The paper's original, fast"), "auto=false mode=paper step=4");
  filter.add_preset("paper-slow", N_("The paper's original, slow"), "auto=false mode=paper step=1");
  filter.add_preset("skin", N_("Skin"), "auto=true size=1.5 contrast=0.85");
  filter.needs_measurement = [](const Options& options) {
    return options.automatic || options.mode == Mode::kPaper;
  };
  filter.add_style_adjustment();
  return filter.finish();
}

}  // namespace planish
