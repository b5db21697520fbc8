// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/lost_texture.h"

#include <numeric>

#include "filters/image/pointwise.h"
#include "filters/kernels/cell_interpolation.h"

namespace planish {
namespace {

// The mean square of `formula` of the first channels of some pictures, in each cell of one `row`.
template <class Formula, class... Views>
void mean_squares(int cell, Rect row, Image& means, Formula formula, const View& first,
                  const Views&... rest) {
  const Rect pixels = row.scaled(cell) & first.rect();
  Image columns({pixels.x, 0, pixels.width, 1}, 1, 0.0F);
  float* __restrict sums = columns.row(0, 0);
  const auto add = [&](const auto*... rows) {
    for (int i = 0; i < pixels.width; ++i) sums[i] += square(formula(rows[i]...));
  };
  for (int y = pixels.y; y < pixels.bottom(); ++y)
    add(first.at(0, pixels.x, y), rest.at(0, pixels.x, y)...);
  for (int i = 0; i < row.width; ++i) {
    const int width = std::min(cell, pixels.width - i * cell);
    *means.at(0, row.x + i, row.y) =
        std::accumulate(sums + i * cell, sums + i * cell + width, 0.0F) / (width * pixels.height);
  }
}

}  // namespace

LostTexture::LostTexture(View clean, View noisy, const NoiseMap& noise, float usual, Runner& runner)
    : clean_(std::move(clean)), noisy_(std::move(noisy)) {
  // Brightness, and the noise with it, may change within a cell. Every fourth pixel shows that.
  constexpr int kLevel = 2;
  constexpr int kStep = 1 << kLevel;
  const Rect cells = clean_.rect().cells(kCell);
  const View deviation = noise.deviations(0, runner).select(0);
  Image removed(cells, 1);
  Image expected(cells, 1);
  runner.for_each_tile(cells, 64, 1, [&](Rect row) {
    mean_squares(kCell, row, removed, std::minus(), clean_, noisy_);
    Image brightness((row.scaled(kCell) & clean_.rect()).cells(kStep), 1);
    const Rect points = brightness.rect();
    for (int y = points.y; y < points.bottom(); ++y) {
      const float* from = clean_.at(0, points.x * kStep, y * kStep);
      for (int i = 0; i < points.width; ++i) brightness.row(0, y)[i] = from[i * kStep];
    }
    const Image deviations = noise.at_pixels(deviation, brightness, kLevel, points, runner);
    mean_squares(kCell / kStep, row, expected, std::identity(), deviations);
  });

  const auto share = [usual](float removed, float expected) {
    return 1 - square(square(std::min(usual * expected / (removed + square(kLeastNoise)), 1.0F)));
  };
  shares_ = pointwise(cells, runner, share, removed, expected);
}

Image LostTexture::restored_brightness(Rect tile, Runner& runner) const {
  return pointwise(
      tile, runner, [](float clean, float noisy, float share) { return mix(clean, noisy, share); },
      clean_.select(0), noisy_.select(0), interpolate_cells(shares_, kCell, tile, runner));
}

}  // namespace planish
