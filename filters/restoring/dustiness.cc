// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/dustiness.h"

#include <cmath>
#include <span>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/pyramid.h"
#include "filters/restoring/specks.h"

namespace planish {
namespace {

constexpr int kCell = 32;

struct Values {
  float mean;
  float deviation;
  float largest;
};

Values values_in(const View& plane, Rect area) {
  double sum = 0;
  double squares = 0;
  float largest = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (const float value : std::span(plane.at(0, area.x, y), area.width)) {
      sum += value;
      squares += square(value);
      largest = std::max(largest, std::abs(value));
    }
  }
  const auto count = static_cast<double>(area.pixels());
  return {static_cast<float>(sum / count),
          static_cast<float>(std::sqrt(std::max(squares - sum * sum / count, 0.0) / count)),
          largest};
}

// Its stars cannot be told from dust. The shadows of an old print are warmer.
bool may_be_night_sky(const View& picture, Rect cell) {
  constexpr float kBrightest = 0.22F;
  constexpr float kWarmest = 0.03F;
  const float red = values_in(picture.select(0), cell).mean;
  const float blue = values_in(picture.select(picture.channels() - 1), cell).mean;
  return red < kBrightest && red - blue < kWarmest;
}

struct Tally {
  int plain = 0;
  int dusty = 0;
};

Tally count_cells(const Sample& sample, Runner& runner) {
  // High, as the other tests leave little room for a mistake.
  constexpr float kSensitivity = 3;
  constexpr float kMostShading = 0.02F;
  constexpr float kLeastContrast = 0.1F;
  constexpr float kLeastOverGrain = 6;
  const Rect place = sample.colour.rect();
  const View picture = sample.colour.moved(-place.x, -place.y);
  const Rect all = picture.rect();
  const View clean = mean_of_channels(without_specks(picture, kSensitivity, runner), all, runner);
  const Image removed =
      pointwise(all, runner, std::minus(), mean_of_channels(picture, all, runner), clean);
  const Image shading = halve(halve(clean, all.cells(2), runner), all.cells(4), runner);

  Tally tally;
  for (const Rect cell : split(all, kCell, kCell)) {
    if (cell.pixels() < kCell * kCell || !sample.shows_all_of(cell.moved(place.x, place.y)) ||
        values_in(shading, cell.cells(4)).deviation > kMostShading ||
        may_be_night_sky(picture, cell)) {
      continue;
    }
    ++tally.plain;
    const float least =
        std::max(kLeastContrast, kLeastOverGrain * values_in(clean, cell).deviation);
    if (values_in(removed, cell).largest > least) ++tally.dusty;
  }
  return tally;
}

}  // namespace

float measure_dustiness(Sampler& sampler) {
  // As if this many more had been clean, and this many of the others a mistake.
  constexpr int kDoubt = 30;
  constexpr int kMistakes = 2;
  const std::vector<Sample> samples = sampler.take(48, 4 * kCell);
  std::vector<Tally> tallies(samples.size());
  Runner& runner = sampler.runner();
  runner.for_each(std::ssize(samples),
                  [&](int n) { tallies[n] = count_cells(samples[n], runner); });
  Tally sum = {kDoubt, -kMistakes};
  for (const Tally tally : tallies) sum = {sum.plain + tally.plain, sum.dusty + tally.dusty};
  return static_cast<float>(std::max(sum.dusty, 0)) / static_cast<float>(sum.plain);
}

}  // namespace planish
