#include "filters/smoothers/smooth.h"

#include <cmath>

#include "filters/smoothers/pixel_nonlocal.h"
#include "filters/smoothers/texture_controls.h"

namespace planish {
namespace {

enum class Mode { kGuided, kPaper };

constexpr double kPaperThreshold = 0.4;

Controls controls() {
  return Controls(
      {
          auto_parameter(),
          strength_parameter(),
          texture_size_parameter(),
          texture_contrast_parameter(),
          {.name = "mode",
           .label = N_("Method"),
           .tooltip = N_("Guided matches on a steady guide and leaves edges alone. As printed "
                         "follows the paper's text, which leaves streaks."),
           .kind = Kind::kChoice,
           .choices = {{"guided", N_("Guided")}, {"paper", N_("As printed")}},
           .when = {when_manual()}},
          {.name = "search",
           .label = N_("Search window"),
           .tooltip = N_("Width of the square in which similar patches are sought; an even width "
                         "counts as the next odd one (R; the paper uses 15)"),
           .kind = Kind::kInteger,
           .initial = 15,
           .range = {5, 31},
           .unit = Unit::kPixels,
           .when = {when_manual()}},
          {.name = "step",
           .label = N_("Step"),
           .tooltip = N_("Distance between reference patches, at most the patch size; smaller is "
                         "slower (s; the paper uses 4, or 1 in its slow variant)"),
           .kind = Kind::kInteger,
           .initial = 4,
           .range = {1, 7},
           .unit = Unit::kPixels,
           .when = {when_manual()}},
          {.name = "patch",
           .label = N_("Patch size"),
           .tooltip = N_("Width of the patches that are compared (m; the paper uses 4)"),
           .kind = Kind::kInteger,
           .initial = 4,
           .range = {4, 7},
           .unit = Unit::kPixels,
           .when = {when_manual()}},
          {.name = "iterations",
           .label = N_("Iterations"),
           .tooltip = N_("How often the filter runs on its own result (N; the paper uses 10)"),
           .kind = Kind::kInteger,
           .initial = 10,
           .range = {1, 30},
           .slider = {1, 20},
           .when = {when_manual()}},
          {.name = "threshold",
           .label = N_("Threshold"),
           .tooltip = N_("How strong a difference within a group may be and still go (λ; the paper "
                         "uses 0.4)"),
           .initial = kPaperThreshold,
           .range = {0, 16},
           .slider = {0, 2},
           .when = {when_manual()}},
          measurement_parameter(),
      },
      {
          {"paper-fast", N_("As printed, fast"), "auto=false mode=paper step=4"},
          {"paper-slow", N_("As printed, slow"), "auto=false mode=paper step=1"},
          {"skin", N_("Skin"), "auto=true size=1.5 contrast=0.85"},
      });
}

// A Texture, then the paper's σ.
std::vector<float> measure(Sampler& sampler) {
  std::vector<float> values = measure_texture(sampler).to_values();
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
  values.push_back(static_cast<float>(sum / std::max(pixels, 1.0)));
  return values;
}

const Measurer kMeasurer = {"smooth", Texture::kValues + 1, measure};

bool needs_measurement(const Settings& settings) {
  return settings.toggle(kAuto) || settings.choice<Mode>("mode") == Mode::kPaper;
}

Stage automatic(Scene& scene, const Texture& measured) {
  return at_texture_scale(scene, measured, [&](const Stage& small, const Texture& texture) {
    // The thresholds follow the texture's contrast, and the guide's blur its scale.
    return guided_nonlocal(scene, small, {.search = 11},
                           {.luma = 1.5F * texture.luma,
                            .chroma = 2 * texture.chroma,
                            .colour_weight = colour_weight(texture),
                            .edge = 1.5F * texture.luma,
                            .guide_blur = 0.68F * std::pow(texture.scale, 0.6F)});
  });
}

// Each of the four is within reason alone, but together they could take hours.
void check_work(const PixelGrouping& grouping) {
  constexpr int kMostWork = 100;
  const auto work = [](const PixelGrouping& g) {
    const int step = std::min(g.step, g.patch);
    return g.iterations * std::pow(static_cast<double>(g.search) * g.patch / step, 2);
  };
  const double relative = work(grouping) / work({});
  if (relative <= kMostWork) return;
  throw Error(
      message("These settings are {0} times as much work as the defaults, and the limit is {1}. "
              "Raise the step, or lower the search window, patch size or iterations.",
              {to_text(std::ceil(relative)), to_text(kMostWork)}));
}

Stage build(Scene& scene, const Settings& settings) {
  if (settings.toggle(kAuto)) return automatic(scene, texture_to_remove(scene, settings));

  const PixelGrouping grouping = {.search = settings.integer("search"),
                                  .step = settings.integer("step"),
                                  .patch = settings.integer("patch"),
                                  .iterations = settings.integer("iterations")};
  check_work(grouping);
  const float lambda = settings.real("threshold") * settings.real(kStrength);
  if (settings.choice<Mode>("mode") == Mode::kGuided) {
    return guided_nonlocal(scene, scene.input(), grouping,
                           Guidance().scaled(lambda / kPaperThreshold));
  }
  // λσ² is meant for values from 0 to 255.
  const float sigma = scene.measurement().back();
  return printed_nonlocal(scene, scene.input(), grouping, lambda * 255 * sigma * sigma);
}

}  // namespace

const Filter& smooth_filter() {
  static const Filter filter = {
      .name = "smooth",
      .title = N_("Smooth"),
      .description = N_("Flatten fine texture and keep edges and thin lines, by pixel-level "
                        "non-local smoothing"),
      .controls = controls(),
      .build = build,
      .measurer = &kMeasurer,
      .needs_measurement = needs_measurement,
      .changes_nothing = has_no_strength};
  return filter;
}

}  // namespace planish
