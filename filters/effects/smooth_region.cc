// Smooths only the subject or only the background. One filter finds the subject by its saliency,
// and the other is given a mask.
#include "filters/effects/smooth_region.h"

#include "filters/effects/proportion.h"
#include "filters/effects/saliency.h"
#include "filters/effects/stages.h"
#include "filters/graph/resample.h"
#include "filters/kernels/joint_bilateral.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

enum class Region { kBackground, kSubject };
enum class Show { kResult, kMask };

Controls controls() {
  const Condition when_result = {"show", {static_cast<int>(Show::kResult)}};
  Parameter smoother = smoother_parameter(Smoother::kDenoise);
  Parameter strength = strength_parameter();
  smoother.when = strength.when = {when_result};
  return Controls(
      {smoother,
       {.name = "region",
        .label = N_("Smooth"),
        .tooltip = N_("Which part of the image to smooth"),
        .kind = Kind::kChoice,
        .choices = {{"background", N_("Background")}, {"subject", N_("Subject")}}},
       {.name = "show",
        .label = N_("Show"),
        .tooltip = N_("The mask is white where the image is smoothed"),
        .kind = Kind::kChoice,
        .choices = {{"result", N_("Result")}, {"mask", N_("Mask")}}},
       strength,
       {.name = "size",
        .label = N_("Detail size"),
        .tooltip = N_("Detail up to this size is removed, in thousandths of the image's longer "
                      "side"),
        .initial = 20,
        .range = {1, 100},
        .slider = {1, 60},
        .digits = 1,
        .when = {when_result}},
       {.name = "extent",
        .label = N_("Subject extent"),
        .tooltip = N_("Count more or less of the uncertain parts as subject"),
        .range = {-1, 1}},
       {.name = "feather",
        .label = N_("Feather"),
        .tooltip = N_("The width of the transition, in thousandths of the image's longer side"),
        .initial = 8,
        .range = {0, 200},
        .slider = {0, 60},
        .digits = 1}});
}

// Saliency, with its borders moved to the edges of a copy that is sharper than the one it was found
// in.
Stage likely_subject(Scene& scene) {
  constexpr float kLargestOverview = 300;
  constexpr int kRefiningLevels = 2;
  // In pixels of the overview.
  constexpr float kRefiningSigma = 3;
  constexpr float kSameColour = 0.05F;

  const int level = levels_for(scene.canvas().long_side(), kLargestOverview);
  const int fine_level = std::max(level - kRefiningLevels, 0);
  const Stage guide = small_copy(scene, scene.input(), fine_level);
  const Stage overview = reduced(guide, level - fine_level);
  const Stage rough =
      scene.keep({overview.grid(),
                  1,
                  Recipe("saliency"),
                  {{overview, kEverywhere}},
                  [overview](Rect area, Runner& runner) {
                    return saliency(overview.read(overview.bounds(), runner), runner).window(area);
                  }});

  const float sigma = kRefiningSigma * (1 << (level - fine_level));
  const int reach = joint_bilateral_reach(sigma);
  return scene.keep(combine(
      {{enlarged(rough, guide.grid()), reach}, {guide, reach}}, 1, Recipe("refine", {sigma}),
      [sigma](const std::vector<View>& inputs, Rect area, Runner& runner) {
        const Image values =
            stacked(std::vector(inputs[1].channels(), inputs[0]), inputs[0].rect());
        return joint_bilateral(values, inputs[1], sigma, kSameColour, area, runner).select(0);
      }));
}

Stage feathered(Scene& scene, const Stage& mask, const Settings& settings) {
  // A blurred step takes about this many sigmas to rise.
  constexpr float kSigmasPerWidth = 3;
  const float width = settings.real("feather") * thousandth(scene.canvas());
  return blurred(scene, mask, at_level(width / kSigmasPerWidth, mask.grid().level));
}

Stage smooth_by_mask(Scene& scene, const Stage& subject, const Settings& settings) {
  constexpr float kContrast = 0.16F;
  const bool inverted = settings.choice<Region>("region") == Region::kBackground;
  const Stage share = mapped(
      Recipe("region", {static_cast<float>(inverted)}),
      [inverted](float value) { return saturate(inverted ? 1 - value : value); }, subject);
  if (settings.choice<Show>("show") == Show::kMask) {
    return mapped(
        Recipe("mask"), [](float /*colour*/, float value) { return value; }, scene.input(), share);
  }
  const Stage smooth = scene.keep(smoothed(
      scene, scene.input(),
      {settings.choice<Smoother>(kSmoother), settings.real("size") * thousandth(scene.canvas()),
       kContrast * settings.real(kStrength)}));
  return mapped(
      Recipe("mix"), [](auto... values) { return mix(values...); }, scene.input(), smooth, share);
}

Stage build_salient(Scene& scene, const Settings& settings) {
  constexpr float kDoubt = 0.1F;
  const float division = 0.5F - (0.5F - kDoubt) * settings.real("extent");
  const Stage subject = mapped(
      Recipe("subject", {division}),
      [division](float value) { return smooth_step(division - kDoubt, division + kDoubt, value); },
      likely_subject(scene));
  return smooth_by_mask(scene, enlarged(feathered(scene, subject, settings), scene.input().grid()),
                        settings);
}

Stage build_masked(Scene& scene, const Settings& settings) {
  constexpr float kFurthest = 0.9F;
  const float extent = kFurthest * settings.real("extent");
  const Stage subject = mapped(
      Recipe("extent", {extent}),
      [extent](float value) { return (value + std::min(extent, 0.0F)) / (1 - std::abs(extent)); },
      feathered(scene, scene.mask(), settings));
  return smooth_by_mask(scene, subject, settings);
}

}  // namespace

const Filter& smooth_region_filter() {
  static const Filter filter = {
      .name = "smooth-region",
      .title = N_("Smooth Subject or Background"),
      .description = N_("Find the subject by its contrast with the rest of the image, and smooth "
                        "it or the background while keeping edges"),
      .controls = controls(),
      .build = build_salient,
      .changes_nothing = has_no_strength,
      .masked_variant = &smooth_masked_filter()};
  return filter;
}

const Filter& smooth_masked_filter() {
  static const Filter filter = {
      .name = "smooth-masked",
      .title = N_("Smooth by Mask"),
      .description = N_("Smooth the subject, which is white in a mask, or the background while "
                        "keeping edges"),
      .controls = controls(),
      .build = build_masked,
      .changes_nothing = has_no_strength,
      .takes_mask = true};
  return filter;
}

}  // namespace planish
