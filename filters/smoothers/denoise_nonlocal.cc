#include "filters/smoothers/denoise_nonlocal.h"

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/group_wiener.h"
#include "filters/kernels/pixel_shrinkage.h"
#include "filters/measure/noise.h"
#include "filters/smoothers/noise_reduction.h"
#include "filters/smoothers/window_pyramid.h"

namespace planish {
namespace {

constexpr int kStep = 4;
constexpr int kSearchRadius = 7;

// Shifted, so that the two stages' patches do not share their edges.
constexpr PatchGrid kWienerGrid = {kWienerPatch, kStep, kSearchRadius, 1, 1};

constexpr float kHeavyNoise = 0.07F;

// It takes more pixels to recognise a patch under heavier noise.
PatchGrid pilot_grid(const NoiseProfile& noise) {
  return {noise.deviation(0) > kHeavyNoise ? 8 : 6, kStep, kSearchRadius};
}

Shrinkage pilot_shrinkage(const NoiseProfile& noise) {
  // In standard deviations. Heavy noise sways the matching, which inflates its coefficients; colour
  // has little detail to lose.
  const std::array<float, 3> sigmas = {noise.deviation(0) > kHeavyNoise ? 3.2F : 2.7F, 4.3F, 4.3F};
  // Similar patches overlap, so a group's coefficients lean towards this frequency.
  constexpr float kTypicalFrequency = 0.15F;
  constexpr float kFinestFactor = 1.3F;
  std::array<float, 3> thresholds{};
  for (int c = 0; c < 3; ++c) {
    thresholds[c] = sigmas[c] * (noise.deviation(c) + noise.amplitude(c, kTypicalFrequency)) / 2;
  }
  return {thresholds, kFinestFactor};
}

NoiseVariances dct_variances(const NoiseProfile& noise) {
  // The pilot has lost some of the signal in brightness, and kept some of the noise in colour.
  constexpr std::array<float, 3> kBias = {0.92F, 1.2F, 1.2F};
  NoiseVariances variances{};
  for (int c = 0; c < 3; ++c) {
    // Matching finds patches whose coarse noise is alike too, so a group holds more than its share.
    const float coarseness = std::max(noise.amplitude(c, 0) / (noise.deviation(c) + 1e-9F), 1.0F);
    for (int v = 0; v < kWienerPatch; ++v) {
      for (int u = 0; u < kWienerPatch; ++u) {
        const float frequency = std::hypot(u, v) / (2 * kWienerPatch);
        variances[v * kWienerPatch + u][c] =
            square(kBias[c] * noise.amplitude(c, frequency)) * coarseness;
      }
    }
  }
  return variances;
}

// Both stages match on brightness alone.
Stage two_stages(const Stage& input, const NoiseProfile& noise) {
  // Patches cannot see noise much wider than themselves.
  constexpr int kFirstBlotchLevel = 2;
  const PatchGrid grid = pilot_grid(noise);
  const auto filter = [noise, grid, shrinkage = pilot_shrinkage(noise),
                       variances = dct_variances(noise)](const View& noisy, Rect area,
                                                         Runner& runner) {
    const Rect known = noisy.rect();
    const Rect around = noisy.around(area, kWienerGrid.reach());

    PatchGroups pixel_groups(noisy.select(0), grid, grid.references_for(around, known), runner);
    pixel_groups.match_rows(noisy.select(0), runner);
    const Image gains = noise_gains(noisy.select(0), noise, known, runner);
    const Image pilot = shrink_pixel_groups(noisy, pixel_groups, shrinkage, around, runner, &gains);

    const PatchGroups groups(pilot.select(0), kWienerGrid, kWienerGrid.references_for(area, known),
                             runner);
    return wiener_filter_groups(noisy, pilot, groups, variances,
                                noise_gains(pilot.select(0), noise, around, runner), area, runner);
  };
  return derive(
      {without_blotches(input, noise, kFirstBlotchLevel), grid.reach() + kWienerGrid.reach()},
      input.channels(), Recipe::of("nonlocal-denoise", noise), filter);
}

Stage build(Scene& scene, const Settings& settings) {
  return reduce_noise(scene, settings, two_stages);
}

}  // namespace

const Filter& denoise_nonlocal_filter() {
  static const Filter filter = {
      .name = "denoise-nonlocal",
      .title = N_("Denoise, Best Quality"),
      .description = N_("Remove noise and keep fine detail, by grouping similar pixels and Wiener "
                        "filtering the groups"),
      .controls = Controls({strength_parameter(), luma_amount_parameter({}),
                            chroma_amount_parameter({}), measurement_parameter()}),
      .build = build,
      .measurer = &kNoiseMeasurer,
      .changes_nothing = has_no_strength};
  return filter;
}

}  // namespace planish
