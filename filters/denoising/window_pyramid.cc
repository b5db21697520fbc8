// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/window_pyramid.h"

#include <cmath>
#include <functional>

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "filters/kernels/window_mean.h"

namespace planish {
namespace {

constexpr int kCoarsest = 3;

struct Pass {
  // In pixels of the level.
  int radius;
  float guide_blur;
  float spatial_sigma;
  // In standard deviations of the noise in the guide.
  float range_sigma;
  // Most edges are in brightness, so a difference in colour must be larger to count as much.
  float colour_leeway;
};

// Halving has already blurred the coarser levels enough to be their own guides. Chosen by PSNR on
// the tuning sets of docs/results.md.
constexpr Pass kPasses[kCoarsest + 1] = {{3, 0.65F, 3.6F, 2.06F, 1.35F},
                                         {2, 0, 3.1F, 1.5F, 1.4F},
                                         {2, 0, 3.1F, 1.65F, 1.8F},
                                         {2, 0, 3.1F, 1.95F, 2.2F}};

// The noise in a level's guide. Where another filter is to follow, the finest level leaves that one
// the noise that is fine enough for it: white noise, of which halving leaves a third.
Image guide_deviations(const NoiseMap& noise, int level, int finest, Runner& runner) {
  const float guide_blur = kPasses[level].guide_blur * static_cast<float>(1 << level);
  Image left = noise.deviations(std::hypot(std::sqrt(halving_variance(level)), guide_blur), runner);
  if (level == 0 || level > finest) return left;
  const auto if_coarse = [](float left, float all) {
    constexpr float kFine = 0.3F;
    constexpr float kCoarse = 0.65F;
    return left * saturate((left / (all + kLeastNoise) - kFine) / (kCoarse - kFine));
  };
  return pointwise(noise.rect(), runner, if_coarse, left, noise.deviations(0, runner));
}

// For each cell, the noise that a level's window is scaled by: that of the image over all channels,
// then that of each channel of the guide.
Image tolerances_at(const NoiseMap& noise, int level, int finest, int channels, Runner& runner) {
  const Image guide = guide_deviations(noise, level, finest, runner);
  const Image luma = pointwise(
      noise.rect(), runner, [](float deviation) { return std::max(deviation, kLeastNoise); },
      guide.select(0));
  Image tolerances(noise.rect(), 1 + channels);
  tolerances.paste(noise.total_deviation(std::sqrt(halving_variance(level)), runner));
  tolerances.paste(luma, 1);
  if (channels == 1) return tolerances;

  const auto in_colour = [leeway = kPasses[level].colour_leeway](float chroma, float luma) {
    constexpr float kMostColourWeight = 3;
    return std::max(leeway * chroma, luma / kMostColourWeight);
  };
  tolerances.paste(pointwise(noise.rect(), runner, in_colour, guide.select(1, 2), luma), 2);
  return tolerances;
}

Window window_at(int level, int channels) {
  // No noise reaches this many standard deviations, so what does is an edge.
  constexpr float kEdge = 8;
  // A window's distances are the RMS over the channels, and those of opponent colours their sum.
  const float per_channel = 1 / std::sqrt(static_cast<float>(channels));
  const Pass& pass = kPasses[level];
  return {.radius = pass.radius,
          .threshold = kEdge * per_channel,
          .range_sigma = pass.range_sigma * per_channel,
          .spatial_sigma = pass.spatial_sigma,
          .lone = Window::Lone::kKept,
          .is_round = true,
          .has_rough_weights = true};
}

// How far the filter of one level reads, in its own pixels.
int filter_reach(int level, int finest) {
  return level < finest ? 0 : kPasses[level].radius + gaussian_reach(kPasses[level].guide_blur);
}

// The same for clean_from().
int clean_reach(int level, int finest) {
  const int own = filter_reach(level, finest);
  return level == kCoarsest ? own : own + 2 * (clean_reach(level + 1, finest) + 2);
}

// Coarse to fine: what the next level removed is taken from this one before it is filtered.
View clean_from(const View& image, const NoiseMap& noise, int level, int finest, Rect area,
                Runner& runner) {
  const int reach = filter_reach(level, finest);
  Image correction;
  if (level < kCoarsest) {
    const Rect known = image.rect().cells(2);
    const Rect cells = image.around(area, reach).cells(2).grown(1) & known;
    const Image half = halve(image, cells.grown(clean_reach(level + 1, finest)) & known, runner);
    correction = pointwise(cells, runner, std::minus(),
                           clean_from(half, noise, level + 1, finest, cells, runner), half);
  }
  const auto corrected = [&](Rect part) -> View {
    if (level == kCoarsest) return image;
    return enlarge_onto(image, correction, part, runner);
  };

  if (level < finest) return corrected(area);

  const Window window = window_at(level, image.channels());
  const Image tolerances = tolerances_at(noise, level, finest, image.channels(), runner);
  Image result(area, image.channels());
  // Tile by tile, so that the steps' results stay in the cache.
  runner.for_each_tile(area, 256, 48, [&](Rect tile) {
    const View input = corrected(image.around(tile, reach));
    const View guide =
        gaussian(input, kPasses[level].guide_blur, input.around(tile, window.radius), runner);
    varying_window_mean(input, guide, window,
                        noise.at_pixels(tolerances, guide, level, tile, runner), tile, result);
  });
  return result;
}

}  // namespace

View window_pyramid(const View& noisy, const NoiseMap& noise, int finest, Rect area,
                    Runner& runner) {
  return clean_from(noisy, noise, 0, finest, area, runner);
}

int window_pyramid_reach(int finest) {
  return clean_reach(0, finest);
}

}  // namespace planish
