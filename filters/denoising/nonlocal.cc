// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/nonlocal.h"

#include <cmath>

#include "filters/denoising/lost_points.h"
#include "filters/denoising/window_pyramid.h"
#include "filters/denoising/worms.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/group_wiener.h"
#include "filters/kernels/pixel_shrinkage.h"

namespace planish {
namespace {

constexpr int kStep = 4;
constexpr int kSearchRadius = 7;

constexpr PatchGrid kPilotGrid = {6, kStep, kSearchRadius};
// Shifted, so that the two stages' patches do not share their edges.
constexpr PatchGrid kWienerGrid = {kWienerPatch, kStep, kSearchRadius, 1, 1};

// Patches cannot see noise much wider than themselves.
constexpr int kFirstBlotchLevel = 1;

constexpr int kPatchReach =
    kPilotGrid.reach() + kWienerGrid.reach() + kWormsReach + kLostPointsReach;

// The cells' `amplitudes` for each of a grid's references, at the brightness of its middle.
Image at_references(const View& amplitudes, const NoiseMap& noise, const View& image,
                    const PatchGroups& groups, Runner& runner) {
  constexpr int kLevel = 2;
  static_assert(kStep == 1 << kLevel);
  const Rect references = groups.references();
  Image brightness(references, 1);
  runner.for_each_row(references, [&](int j) {
    for (int i = references.x; i < references.right(); ++i) {
      *brightness.at(0, i, j) = groups.grid().centre_value(image, i, j);
    }
  });
  return noise.at_pixels(amplitudes, brightness, kLevel, references, runner);
}

Image pilot_estimate(const View& noisy, const NoiseMap& noise, Rect area, Runner& runner) {
  // In standard deviations. Colour has little detail to lose.
  constexpr Shrinkage kShrinkage = {
      .thresholds = {2.7F, 4.3F, 4.3F}, .finest_factor = 1.3F, .squares = Squares::kEven};
  // Similar patches overlap, so a group's coefficients lean towards this frequency.
  constexpr float kTypicalFrequency = 0.15F;

  PatchGroups groups(noisy.select(0), kPilotGrid, kPilotGrid.references_for(area, noisy.rect()),
                     runner);
  groups.match_rows(noisy.select(0), runner, {.squares = kShrinkage.squares});
  const Image deviations = pointwise(
      noise.rect(), runner, [](float all, float typical) { return (all + typical) / 2; },
      noise.deviations(0, runner), noise.amplitudes(kTypicalFrequency, runner));
  const Image tolerance = at_references(deviations, noise, noisy, groups, runner);
  return shrink_pixel_groups(noisy, groups, kShrinkage, area, runner, &tolerance);
}

// The bands of the noise that the Wiener filter should assume.
Image wiener_bands(const NoiseMap& noise, Runner& runner) {
  constexpr int kBands = NoiseProfile::kBands;
  // The pilot has lost some of the signal in brightness, and kept some of the noise in colour.
  constexpr std::array<float, 3> kBias = {0.92F, 1.2F, 1.2F};
  const Image deviations = noise.deviations(0, runner);
  Image bands(noise.rect(), 3 * kBands);
  for (int c = 0; c < 3; ++c) {
    // Matching finds patches whose coarse noise is alike too, so a group holds more than its share.
    const auto raised = [bias = kBias[c]](float band, float coarsest, float deviation) {
      return bias * band * std::sqrt(std::max(coarsest / (deviation + kLeastNoise), 1.0F));
    };
    bands.paste(pointwise(noise.rect(), runner, raised, noise.bands().select(c * kBands, kBands),
                          noise.bands().select(c * kBands), deviations.select(c)),
                c * kBands);
  }
  return bands;
}

std::vector<float> band_shares() {
  std::vector<float> shares;
  for (int v = 0; v < kWienerPatch; ++v) {
    for (int u = 0; u < kWienerPatch; ++u) {
      const auto each = NoiseProfile::band_shares(std::hypot(u, v) / (2 * kWienerPatch));
      shares.insert(shares.end(), each.begin(), each.end());
    }
  }
  return shares;
}

}  // namespace

View denoise_nonlocal(const View& input, const NoiseMap& noise, Rect area, Runner& runner) {
  // Repeating the edge pixel would draw its noise out into lines, which pass for detail.
  const View noisy = mirrored(
      window_pyramid(input, noise, kFirstBlotchLevel, input.around(area, kPatchReach), runner),
      area.grown(kPatchReach) & input.rect().grown(kLargestPatch));
  const Rect filtered = input.around(area, kLostPointsReach);
  const Rect around = noisy.around(filtered, kWienerGrid.reach());
  const Image pilot =
      without_worms(pilot_estimate(noisy, noise, noisy.around(around, kWormsReach), runner), noise,
                    around, runner);
  const PatchGroups groups(pilot.select(0), kWienerGrid,
                           kWienerGrid.references_for(filtered, noisy.rect()), runner);
  const Image bands = at_references(wiener_bands(noise, runner), noise, pilot, groups, runner);
  const Image clean =
      wiener_filter_groups(noisy, pilot, groups, {bands, band_shares()}, filtered, runner);
  return with_lost_points(clean, input, noise, area, runner);
}

int nonlocal_reach() {
  return window_pyramid_reach(kFirstBlotchLevel) + kPatchReach;
}

}  // namespace planish
