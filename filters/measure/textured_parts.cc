// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/textured_parts.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/kernels/gaussian.h"
#include "filters/measure/quantiles.h"

namespace planish {
namespace {

// The contrast of the detail that is all over `square`. An edge or two across it add nothing.
float busyness(const Sample& sample, Rect square, int side, Runner& runner) {
  constexpr int kCellsPerSide = 6;
  constexpr float kAnywhere = 0.4F;
  const View grey = mean_of_channels(sample.colour, square, runner);
  const View blurred = gaussian(grey, static_cast<float>(side) / 20, square, runner);
  std::vector<float> contrasts;
  add_cell_contrasts(grey, blurred, sample, 0, ceil_div(side, kCellsPerSide), contrasts);
  return quantile(contrasts, kAnywhere);
}

void hide_plain_parts(Sample& sample, int side, float least, Runner& runner) {
  Image weight = stacked({sample.weight}, sample.weight.rect());
  for (const Rect square : split(weight.rect(), side, side)) {
    if (busyness(sample, square, side, runner) < least) weight.paste(Image(square, 1, 0.0F));
  }
  sample.weight = weight;
}

int sample_side(float long_side) {
  return std::clamp(round_up(static_cast<int>(long_side) / 14, 32), 160, 448);
}

Rect square_around(Rect centre, int side, Rect frame) {
  const auto start = [side](int middle, int length) {
    return std::clamp(middle - side / 2, 0, std::max(length - side, 0));
  };
  return {start(centre.x + centre.width / 2, frame.width),
          start(centre.y + centre.height / 2, frame.height), side, side};
}

}  // namespace

TexturedParts textured_parts(Sampler& sampler) {
  constexpr std::size_t kSamples = 12;
  constexpr int kScouts = 70;
  // Parts are plain if they have less than this share of the contrast of the busiest.
  constexpr float kPlain = 0.25F;
  constexpr float kBusiest = 0.94F;
  // With fewer plain scouts than this, a measurement's quantiles pass over them anyway.
  constexpr float kFew = 0.15F;

  Runner& runner = sampler.runner();
  const float long_side = std::max(sampler.bounds().width, sampler.bounds().height);
  const int scout_side = sample_side(long_side) / 3;
  const std::vector<Sample> scouts = sampler.take(kScouts, scout_side);
  std::vector<float> levels(scouts.size());
  runner.for_each(static_cast<int>(scouts.size()), [&](int n) {
    levels[n] = busyness(scouts[n], scouts[n].colour.rect(), scout_side, runner);
  });
  std::vector<float> ordered = levels;
  const float least = kPlain * quantile(ordered, kBusiest);
  std::vector<Rect> busy;
  for (std::size_t n = 0; n < scouts.size(); ++n) {
    if (levels[n] >= least) busy.push_back(scouts[n].colour.rect());
  }
  if (std::ssize(busy) >= (1 - kFew) * std::ssize(scouts)) {
    return {sampler.take(kSamples, sample_side(long_side)), long_side};
  }

  const float cropped = long_side * std::sqrt(static_cast<float>(busy.size()) / scouts.size());
  const int side = sample_side(cropped);
  std::vector<Sample> samples(std::min(kSamples, busy.size()));
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const Rect scout = busy[(2 * n + 1) * busy.size() / (2 * samples.size())];
    samples[n] = sampler.take(square_around(scout, side, sampler.bounds()));
  }
  runner.for_each(static_cast<int>(samples.size()),
                  [&](int n) { hide_plain_parts(samples[n], ceil_div(side, 3), least, runner); });
  return {samples, cropped};
}

void add_cell_contrasts(const View& finer, const View& coarser, const Sample& sample, int level,
                        int side, std::vector<float>& contrasts) {
  for (const Rect cell : split(finer.rect(), side, side)) {
    if (!sample.shows_all_of(cell.scaled(1 << level) & sample.weight.rect())) continue;
    float sum = 0;
    for (int y = cell.y; y < cell.bottom(); ++y) {
      const float* a = finer.at(0, cell.x, y);
      const float* b = coarser.at(0, cell.x, y);
      for (int i = 0; i < cell.width; ++i) sum += std::abs(a[i] - b[i]);
    }
    contrasts.push_back(sum / static_cast<float>(cell.pixels()));
  }
}

}  // namespace planish
