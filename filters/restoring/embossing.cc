// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/embossing.h"

#include <cmath>
#include <functional>
#include <numbers>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

// Gaussian sigmas in periods, set by hand from a few trials on simulated paper: the blur that takes
// the picture's shapes out of the way, and the one that averages a wave.
constexpr float kShapesBlur = 0.5F;
constexpr float kWaveBlur = 2.2F;

// The lattice's three shortest frequencies, and its harmonics up to three times those.
std::vector<Frequency> waves_of(const Honeycomb& honeycomb) {
  constexpr int kHighest = 3;
  constexpr float kNearNyquist = 0.48F;
  const auto& [a, b] = honeycomb;
  std::vector<Frequency> waves;
  for (int n = 0; n <= kHighest; ++n) {
    for (int m = n == 0 ? 1 : -kHighest; m <= kHighest; ++m) {
      const Frequency wave = {m * a.x + n * b.x, m * a.y + n * b.y};
      if (m * m + m * n + n * n <= kHighest * kHighest && wave.period() < 1.5F * a.period() &&
          std::max(std::abs(wave.x), std::abs(wave.y)) < kNearNyquist) {
        waves.push_back(wave);
      }
    }
  }
  return waves;
}

// Two channels: the wave's cosine and sine.
Image carrier(Frequency wave, Rect area, Runner& runner) {
  std::vector<float> cosines(area.width), sines(area.width);
  for (int i = 0; i < area.width; ++i) {
    cosines[i] = std::cos(kTurn * wave.x * (area.x + i));
    sines[i] = std::sin(kTurn * wave.x * (area.x + i));
  }
  Image result(area, 2);
  runner.for_each_row(area, [&](int y) {
    for (int c = 0; c < 2; ++c) {
      const double phase = kTurn * (double{wave.y} * y - c / 4.0);
      const auto sum_of_angles = [a = static_cast<float>(std::cos(phase)),
                                  b = static_cast<float>(std::sin(phase))](
                                     float cosine, float sine) { return a * cosine - b * sine; };
      fill_row(result.row(c, y), area.width, sum_of_angles, cosines.data(), sines.data());
    }
  });
  return result;
}

// `values` in `area`, with zeros where they end.
Image zero_padded(const View& values, Rect area) {
  Image padded(area, values.channels(), 0.0F);
  padded.paste(values);
  return padded;
}

}  // namespace

Image embossing_correction(const View& picture, const Honeycomb& honeycomb, Rect area,
                           Runner& runner) {
  const float shapes_blur = kShapesBlur * honeycomb.first.period();
  const float wave_blur = kWaveBlur * honeycomb.first.period();
  const Rect wide = area.grown(gaussian_reach(wave_blur));
  const Rect known = wide & picture.rect();

  // The relief is light and shade, so it is read from the brightness and taken from all channels.
  const View luma = mean_of_channels(picture, picture.rect(), runner);
  const Image detail = zero_padded(
      pointwise(known, runner, std::minus(), luma, gaussian(luma, shapes_blur, known, runner)),
      wide);

  Image sum(area, 1, 0.0F);
  for (const Frequency wave : waves_of(honeycomb)) {
    const Image phases = carrier(wave, wide, runner);
    const View mean = gaussian(pointwise(wide, runner, std::multiplies(), phases, detail),
                               wave_blur, area, runner);
    // The mean of a squared cosine is a half, and `detail` holds only this share of the wave.
    const float share = 1 - std::exp(-square(kTurn * shapes_blur / wave.period()) / 2);
    sum = pointwise(
        area, runner,
        [gain = 2 / share](float so_far, float a, float cosine, float b, float sine) {
          return so_far - gain * (a * cosine + b * sine);
        },
        sum, mean.select(0), phases.select(0), mean.select(1), phases.select(1));
  }
  const View coverage = gaussian(zero_padded(Image(known, 1, 1.0F), wide), wave_blur, area, runner);

  // The waves reach beyond the relief, and edges have some too. Where the picture has less detail
  // than they do, as on a plain margin or beside a caption, they would be drawn in and not taken
  // out.
  constexpr float kPeakOverRms = 4;
  const Rect near = area.grown(gaussian_reach(shapes_blur)) & known;
  const Image squares = pointwise(
      near, runner, [](float value) { return square(value); }, detail);
  const auto limited = [](float waves, float covered, float power) {
    const float most = kPeakOverRms * std::sqrt(power);
    return std::clamp(waves / covered, -most, most);
  };
  return pointwise(area, runner, limited, sum, coverage,
                   gaussian(squares, shapes_blur, area, runner));
}

int embossing_reach(const Honeycomb& honeycomb) {
  const float period = honeycomb.first.period();
  return gaussian_reach(kWaveBlur * period) + gaussian_reach(kShapesBlur * period);
}

}  // namespace planish
