#include "filters/smoothers/noise_reduction.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/measure/noise.h"
#include "filters/smoothers/banding.h"
#include "filters/smoothers/clipping.h"
#include "filters/smoothers/hot_pixels.h"

namespace planish {
namespace {

constexpr const char* kLumaAmount = "brightness-amount";
constexpr const char* kChromaAmount = "colour-amount";
constexpr const char* kNoiseLevel = "noise-level";
constexpr const char* kHotPixels = "hot-pixels";

Parameter amount_parameter(const char* name, const char* label, const char* tooltip,
                           std::vector<Condition> when) {
  return {.name = name,
          .label = label,
          .tooltip = tooltip,
          .initial = 1,
          .range = {0, 8},
          .slider = {0, 3},
          .when = std::move(when)};
}

// Strength times the amount for brightness, and for colour.
struct Amounts {
  float luma;
  float chroma;

  float of(int channel) const { return channel == 0 ? luma : chroma; }
};

Stage noise_of(const Stage& picture, Scene& scene, const Settings& settings) {
  const float level = settings.real(kNoiseLevel) / 255;
  if (scene.measurement().empty()) {
    return level > 0 ? uniform_noise(picture, NoiseProfile::white(level, picture.channels()))
                     : measured_noise(scene, picture);
  }
  if (level > 0) {
    throw Error(message("Give either “{0}” or “{1}”, not both.", {kNoiseLevel, kMeasurement}));
  }
  return uniform_noise(picture, NoiseProfile::from_values(scene.measurement()));
}

// A factor alone would do nothing where no noise was found, so each step above 1 also stands for a
// little white noise.
NoiseMap assumed_noise(const NoiseMap& noise, Amounts amounts, Runner& runner) {
  constexpr float kPerStep = 1.0F / 255;
  if (amounts.luma <= 1 && amounts.chroma <= 1) return noise;
  Image values(noise.rect(), NoiseProfile::kValues);
  values.paste(noise.values());
  for (int c = 0; c < 3; ++c) {
    const auto raised = [factor = std::max(amounts.of(c), 1.0F)](float amplitude) {
      return std::sqrt(square(factor * amplitude) + square((factor - 1) * kPerStep));
    };
    const int first = c * NoiseProfile::kBands;
    values.paste(
        pointwise(noise.rect(), runner, raised, noise.bands().select(first, NoiseProfile::kBands)),
        first);
  }
  return NoiseMap(values);
}

// `clean` is in opponent colours, and `picture` in grey or RGB.
View mixed_back(const View& clean, const View& picture, Amounts amounts, Rect area,
                Runner& runner) {
  if (amounts.luma >= 1 && amounts.chroma >= 1) return clean;
  const View noisy = convert(picture, kToOpponent, area, runner);
  Image result(area, clean.channels());
  for (int c = 0; c < result.channels(); ++c) {
    const auto partly = [share = saturate(amounts.of(c))](float after, float before) {
      return mix(before, after, share);
    };
    result.paste(pointwise(area, runner, partly, clean.select(c), noisy.select(c)), c);
  }
  return result;
}

// From the denoiser's result to the filter's.
Image finished(const View& clean, const View& picture, const NoiseMap& noise, Amounts amounts,
               Runner& runner) {
  const Rect area = clean.rect();
  const Image deviation = pointwise(
      noise.rect(), runner,
      [share = saturate(std::min(amounts.luma, amounts.chroma))](float all) { return share * all; },
      noise.total_deviation(0, runner));

  const ColourMatrix to_rgb = inverse(kToOpponent);
  Image result(area, picture.channels());
  runner.for_each_tile(area, 512, 48, [&](Rect tile) {
    result.paste(convert(mixed_back(clean, picture, amounts, tile, runner), to_rgb, tile, runner));
    unclip(picture, deviation, tile, result, runner);
  });
  return result;
}

}  // namespace

Parameter luma_amount_parameter(std::vector<Condition> when) {
  return amount_parameter(kLumaAmount, N_("Brightness noise"),
                          N_("How much grain to remove, relative to what was measured"),
                          std::move(when));
}

Parameter chroma_amount_parameter(std::vector<Condition> when) {
  return amount_parameter(kChromaAmount, N_("Colour noise"),
                          N_("How much of the coloured specks and blotches to remove, relative to "
                             "what was measured"),
                          std::move(when));
}

Parameter noise_level_parameter(std::vector<Condition> when) {
  return {.name = kNoiseLevel,
          .label = N_("Noise level"),
          .tooltip = N_("Assume this much noise everywhere, in levels of 255, instead of measuring "
                        "it. At 0 it is measured."),
          .range = {0, 100},
          .slider = {0, 50},
          .gamma = 2,
          .digits = 1,
          .when = std::move(when)};
}

Parameter hot_pixels_parameter(std::vector<Condition> when) {
  return {.name = kHotPixels,
          .label = N_("Remove hot pixels"),
          .tooltip = N_("Remove the single bright or dead pixels of long exposures. Stars stay, "
                        "unless they are as sharp as one pixel."),
          .kind = Kind::kToggle,
          .when = std::move(when)};
}

Stage reduce_noise(Scene& scene, const Settings& settings, const Denoiser& denoiser) {
  const Amounts amounts = {settings.real(kStrength) * settings.real(kLumaAmount),
                           settings.real(kStrength) * settings.real(kChromaAmount)};
  const Stage picture =
      settings.toggle(kHotPixels) ? without_hot_pixels(scene.input()) : scene.input();
  const Stage map = noise_of(picture, scene, settings);
  const auto compute = [=](Rect area, Runner& runner) {
    const Rect needed = area.grown(denoiser.reach) & picture.bounds();
    const auto noise_within = [&](int reach) {
      return NoiseMap(map.read(needed.cells(kCell).grown(NoiseMap::margin_for(reach)), runner));
    };
    const NoiseMap noise = noise_within(0);
    const bool is_banded = has_banding(noise);
    const NoiseMap wide_noise = is_banded ? noise_within(kBandingReach) : noise;
    const View pixels = picture.read(needed.grown(is_banded ? kBandingReach : 0), runner);
    const View clean = denoiser.run(opponent_without_banding(pixels, wide_noise, needed, runner),
                                    assumed_noise(noise, amounts, runner), area, runner);
    return finished(clean, pixels, noise, amounts, runner);
  };
  return {picture.grid(),
          picture.channels(),
          Recipe::of(denoiser.name, amounts),
          {{picture, denoiser.reach, kBandingReach},
           {map, 0, NoiseMap::margin_for(denoiser.reach + kCell + kBandingReach)}},
          compute};
}

}  // namespace planish
