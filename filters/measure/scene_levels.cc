// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/scene_levels.h"

#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

#include "filters/image/colour.h"
#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/measure/overview.h"
#include "filters/measure/quantiles.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

struct Patch {
  float light;
  // The standard deviation of the white noise that would be as rough.
  float roughness;
  // From 0 to 1: how surely that is noise, and not texture.
  float is_noise;
  // The brightest channel's light over the luminance.
  float peak;
};

float mean_of(const View& plane) {
  double sum = 0;
  for (int y = plane.rect().y; y < plane.rect().bottom(); ++y) {
    sum = std::accumulate(plane.row(0, y), plane.row(0, y) + plane.rect().width, sum);
  }
  return static_cast<float>(sum / static_cast<double>(plane.rect().pixels()));
}

// A camera's noise is smoother than single pixels, and so is looked for this far apart.
constexpr int kLag = 3;

// From the corners of squares, in which shading and level edges cancel.
float roughness_of(const View& plane, Runner& runner) {
  constexpr float kMeanOfUnitNoise = 1.6F;
  const Rect all = plane.rect();
  return mean_of(pointwise(
      {all.x, all.y, all.width - kLag, all.height - kLag}, runner,
      [](float a, float b, float c, float d) { return std::abs(a - b - c + d) / kMeanOfUnitNoise; },
      plane, plane.moved(-kLag, 0), plane.moved(0, -kLag), plane.moved(-kLag, -kLag)));
}

std::optional<Patch> describe(const Sample& sample, Runner& runner) {
  constexpr float kDeviationPerMean = 1.25F;
  const Rect area = sample.colour.rect();
  if (std::min(area.width, area.height) <= 2 * kLag || !sample.shows_all_of(area)) return {};
  const View plane = luminance(sample.colour, area, runner);
  const float light = mean_of(plane);
  const float roughness = roughness_of(plane, runner);
  if (light < std::numeric_limits<float>::min()) return {};

  // Texture is mostly light and shade. In a grey picture, all there is to go by is that it has
  // more contrast than its roughness explains.
  const auto relative = [least = 1e-3F * light](float a, float b) { return a / (b + least); };
  const View colours = convert(sample.colour, kToOpponent, area, runner);
  const float tint = colours.channels() == 3 ? roughness_of(colours.select(2), runner) : 0;
  const float contrast = mean_of(pointwise(
      area, runner, [light](float value) { return std::abs(value - light); }, plane));
  const float is_noise =
      tint > 1e-5F * light
          ? smooth_step(0.4F, 0.6F, relative(tint, roughness))
          : smooth_step(0.82F, 0.92F, relative(roughness, kDeviationPerMean * contrast));
  return Patch{light, roughness, is_noise,
               mean_of(brightest_channel(sample.colour, area, runner)) / light};
}

float median_of(std::span<const Patch> patches, float Patch::*field) {
  std::vector<float> values;
  for (const Patch& patch : patches) values.push_back(patch.*field);
  return quantile(values, 0.5F);
}

// Here and below, `patches` has the darkest first.
float lit_part(std::span<const Patch> patches) {
  return patches[patches.size() * 49 / 50].light;
}

// From 0 to 1: how surely the light comes from lamps of one deep colour.
float cast_of(std::span<const Patch> patches, float noise) {
  // A room under tungsten light has a peak of about 1.8.
  constexpr float kWarm = 1.95F;
  constexpr float kDeep = 2.4F;
  if (patches.empty()) return 0;
  const auto first_lit = std::ranges::lower_bound(patches, noise, {}, &Patch::light);
  const float peak = std::max(median_of(patches, &Patch::peak),
                              median_of({first_lit, patches.end()}, &Patch::peak));
  // Where the light does not fall away, the colour is more likely the subject's own.
  const float stops = std::log2(lit_part(patches) / patches[patches.size() / 10].light);
  return smooth_step(kWarm, kDeep, peak) * smooth_step(8, 10, stops);
}

// In the picture's own units.
float noise_floor_of(std::span<const Patch> patches) {
  constexpr float kDeviations = 7;
  constexpr float kAboveNothing = 3;
  const auto darkest = patches.first(patches.size() / 3);
  if (darkest.empty()) return 0;
  const float light = median_of(darkest, &Patch::light);
  const float roughness = median_of(darkest, &Patch::roughness);
  // Where the shadows are all equally dark, they hold nothing but the sensor's own signal.
  const float spread = std::log2(darkest.back().light / darkest[darkest.size() / 6].light);
  const float nothing = light * (1 - smooth_step(1, 1.5F, spread));
  const float floor = std::max(kDeviations * roughness, kAboveNothing * nothing);
  const float is_rough = smooth_step(0.05F, 0.12F, roughness / light);
  const float is_drowned = median_of(darkest, &Patch::is_noise) * is_rough;
  // Such as a night sky whose noise has been removed.
  const float is_empty = (1 - is_rough) * (1 - smooth_step(0.6F, 1, spread));
  // Without a part that is lit far more brightly, it is a dim or noisy picture, and no night.
  const float is_night = smooth_step(6, 7.5F, std::log2(lit_part(patches) / (floor + light)));
  return floor * std::max(is_drowned, is_empty) * is_night;
}

// The separate points that are brighter than `least`, and far brighter than all around them.
int count_lamps(Sampler& sampler, float least) {
  constexpr int kOverview = 384;
  constexpr int kApart = 4;
  constexpr float kAboveSurroundings = 8;
  const View colours = take_overview(sampler, kOverview).sample.colour;
  const View light = luminance(colours, colours.rect(), sampler.runner());
  int lamps = 0;
  for (const Rect centre : split(light.rect(), 1, 1)) {
    const float own = *light.at(0, centre.x, centre.y);
    if (own < least) continue;
    const auto is_outshone = [&](Rect other) {
      const bool is_at_rim = !centre.grown(kApart - 1).contains(other);
      const float value = *light.at(0, other.x, other.y) * (is_at_rim ? kAboveSurroundings : 1);
      // Of equally bright pixels, the first counts.
      return value < own ||
             (value == own && std::pair(other.y, other.x) >= std::pair(centre.y, centre.x));
    };
    if (std::ranges::all_of(split(light.around(centre, kApart), 1, 1), is_outshone)) ++lamps;
  }
  return lamps;
}

// Half of such a scene is evenly dim, and it has several lamps, where a sunrise has one sun.
float lamplight_of(const SceneLevels& levels, Sampler& sampler) {
  constexpr float kLampOverHighlights = 2;
  const float is_dim = (1 - smooth_step(1.8F, 2.6F, levels.median - levels.shadows)) *
                       smooth_step(3, 4.5F, levels.highlights - levels.median);
  if (is_dim == 0) return 0;
  const int lamps = count_lamps(sampler, std::exp2(levels.highlights + kLampOverHighlights));
  return is_dim * smooth_step(2, 5, static_cast<float>(lamps));
}

// `middle_half` is the stops between the quartiles. Most scenes have a fifth of their range there,
// or more.
float crowding_of(const SceneLevels& levels, float middle_half) {
  const float range = levels.highlights - levels.shadows;
  return smooth_step(7.5F, 9, range) *
         (1 - smooth_step(0.13F, 0.19F, middle_half / std::max(range, 1.0F)));
}

SceneLevels measure_levels(Sampler& sampler) {
  constexpr float kOutliers = 0.02F;
  constexpr float kLampRange = 1.0F / 1024;

  std::vector<Patch> patches;
  for (const Sample& sample : small_samples(sampler)) {
    if (const auto patch = describe(sample, sampler.runner())) patches.push_back(*patch);
  }
  std::sort(patches.begin(), patches.end(),
            [](const Patch& a, const Patch& b) { return a.light < b.light; });
  const float noise = noise_floor_of(patches);
  const float cast = cast_of(patches, noise);
  // Far from a lamp, what little light there is has been reddened by every bounce.
  const float unlit = cast > 0 ? cast * kLampRange * lit_part(patches) : 0;
  const float floor = std::max(noise, unlit);
  const auto drowned = static_cast<float>(
      std::erase_if(patches, [floor](const Patch& patch) { return patch.light < floor; }));

  std::vector<float> values =
      sample_values(sampler, [floor](const View& colours, Rect area, Runner& runner) {
        return pointwise(
            area, runner,
            [floor](float light) {
              return light > floor ? quick_log2(light) : std::numeric_limits<float>::quiet_NaN();
            },
            luminance(colours, area, runner));
      });
  if (values.empty()) values.push_back(std::log2(kMiddleGrey));
  const auto level = [&](float share) { return quantile(values, share, Rounding::kNearest); };
  const float median = level(0.5F);
  SceneLevels levels = {
      .shadows = level(kOutliers),
      .median = median,
      .highlights = level(1 - kOutliers),
      .noise_floor = floor > 0 ? floor * std::exp2(-median) : 0,
      .darkness = drowned / std::max(drowned + static_cast<float>(patches.size()), 1.0F),
      .cast = cast};
  // A floor keeps a night dark already.
  if (floor == 0) levels.lamplight = lamplight_of(levels, sampler);
  levels.crowding = crowding_of(levels, level(0.75F) - level(0.25F));
  return levels;
}

SceneLevels bounded(SceneLevels levels) {
  for (float* share :
       {&levels.noise_floor, &levels.darkness, &levels.cast, &levels.lamplight, &levels.crowding})
    *share = saturate(*share);
  return levels;
}

std::string describe(const SceneLevels& levels, float /*pixels_per_inch*/) {
  return message(levels.darkness + levels.lamplight > 0.2F
                     ? N_("A dark scene, whose lit part spans {0} stops.")
                     : N_("The scene spans {0} stops."),
                 {to_rough_text(levels.highlights - levels.shadows)});
}

}  // namespace

constinit const Estimator<SceneLevels> kLevelsEstimator = {.kind = "stops",
                                                           .measure = measure_levels,
                                                           .bounded = bounded,
                                                           .optional = 5,
                                                           .describe = describe};

}  // namespace planish
