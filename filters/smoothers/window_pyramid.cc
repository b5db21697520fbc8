#include "filters/smoothers/window_pyramid.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "filters/kernels/window_mean.h"
#include "filters/smoothers/noise_reduction.h"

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
};

// Halving has already blurred the coarser levels enough to be their own guides.
Pass pass_at(int level) {
  return level == 0 ? Pass{3, 0.65F, 2.6F, 2.0F} : Pass{2, 0, 2.2F, 1.35F};
}

// The sigma of the blur that a level has had, in pixels of the input.
float blur_at(int level) {
  return std::sqrt(halving_variance(level));
}

// How one level is filtered.
struct Level {
  ColourMatrix to_guide = kUnchanged;
  Window window;
};

Level plan_level(const NoiseProfile& noise, int level, int channels) {
  // Most edges are in brightness, so a difference in colour must be larger to count as much.
  constexpr float kColourLeeway = 1.7F;
  constexpr float kMostColourWeight = 3;
  // No noise reaches this many standard deviations, so what does is an edge.
  constexpr float kEdge = 8;

  const Pass pass = pass_at(level);
  const float blur = std::hypot(blur_at(level), pass.guide_blur * static_cast<float>(1 << level));
  const float luma = std::max(noise.deviation(0, blur), kLeastNoise);
  // A window's distances are the RMS over the channels, and those of opponent colours their sum.
  const float per_channel = 1 / std::sqrt(static_cast<float>(channels));
  Level plan = {.window = {.radius = pass.radius,
                           .threshold = kEdge * noise.total_deviation(blur_at(level)) * per_channel,
                           .range_sigma = pass.range_sigma * luma * per_channel,
                           .spatial_sigma = pass.spatial_sigma,
                           .lone = Window::Lone::kKept}};
  for (int c = 1; c < channels; ++c) {
    plan.to_guide[c][c] =
        luma / std::max(kColourLeeway * noise.deviation(c, blur), luma / kMostColourWeight);
  }
  return plan;
}

struct Plan {
  NoiseProfile noise;
  std::array<Level, kCoarsest + 1> levels;
  // Finer levels are left as they are.
  int finest;
};

View filter_level(const View& image, const Plan& plan, int level, Rect area, Runner& runner) {
  const auto& [to_guide, window] = plan.levels[level];
  const Rect around = image.around(area, window.radius);
  const View guide =
      convert(gaussian(image, pass_at(level).guide_blur, around, runner), to_guide, around, runner);
  const Image gains = noise_gains(guide.select(0), plan.noise, area, runner);
  return window_mean(image, guide, window, area, runner, &gains);
}

int filter_reach(int level) {
  return pass_at(level).radius + gaussian_reach(pass_at(level).guide_blur);
}

// In pixels of `level`: how far clean_from() reads, if it filters the levels from `finest` on.
int clean_reach(int level, int finest) {
  const int own = level >= finest ? filter_reach(level) : 0;
  return level == kCoarsest ? own : own + 2 * (clean_reach(level + 1, finest) + 2);
}

// Coarse to fine: what the next level removed is taken from this one before it is filtered.
View clean_from(const View& image, const Plan& plan, int level, Rect area, Runner& runner) {
  const int finest = plan.finest;
  View corrected = image;
  if (level < kCoarsest) {
    const Rect needed = image.around(area, level >= finest ? filter_reach(level) : 0);
    const Rect cells = needed.cells(2).grown(1) & image.rect().cells(2);
    const Image half =
        halve(image, cells.grown(clean_reach(level + 1, finest)) & image.rect().cells(2), runner);
    const Image correction = pointwise(
        cells, runner, [](float clean, float noisy) { return clean - noisy; },
        clean_from(half, plan, level + 1, cells, runner), half);
    corrected = pointwise(
        needed, runner, [](float value, float change) { return value + change; }, image,
        enlarge(correction, needed, runner));
  }
  return level >= finest ? filter_level(corrected, plan, level, area, runner) : corrected;
}

}  // namespace

Stage without_blotches(const Stage& noisy, const NoiseProfile& noise, int level) {
  Plan plan = {.noise = noise, .finest = level};
  for (int i = level; i <= kCoarsest; ++i) plan.levels[i] = plan_level(noise, i, noisy.channels());
  return derive({noisy, clean_reach(0, level)}, noisy.channels(),
                Recipe::of("window-pyramid", plan),
                [plan](const View& image, Rect area, Runner& runner) {
                  return clean_from(image, plan, 0, area, runner);
                });
}

Stage window_pyramid(const Stage& noisy, const NoiseProfile& noise) {
  return without_blotches(noisy, noise, 0);
}

}  // namespace planish
