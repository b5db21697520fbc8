// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/clipping.h"

#include <cmath>
#include <numeric>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/cell_interpolation.h"
#include "filters/measure/noise_map.h"

namespace planish {
namespace {

// Clipped values are counted in squares of this side.
constexpr int kSquare = 8;

// For each square, the share of its values that are at black, less the share at white.
Image clipped_balance(const View& plane, Rect squares) {
  const Rect area = squares.scaled(kSquare);
  const View pixels = plane.window(area);
  Image balance(squares, 1);
  std::vector<float> columns(area.width);
  for (int j = squares.y; j < squares.bottom(); ++j) {
    const auto row = [&](int n) { return pixels.row(0, j * kSquare + n); };
    const auto count = [](auto... values) {
      const auto is_at = [](float value, float end) {
        return std::abs(value - end) < kClippingTolerance ? 1.0F : 0.0F;
      };
      return (... + (is_at(values, 0) - is_at(values, 1)));
    };
    // Every other row is enough.
    fill_row(columns.data(), area.width, count, row(0), row(2), row(4), row(6));
    for (int i = 0; i < squares.width; ++i) {
      const float* first = &columns[i * kSquare];
      balance.row(0, j)[i] = std::accumulate(first, first + kSquare, 0.0F) / (4 * kSquare);
    }
  }
  return balance;
}

// How far clipping has moved a mean that lies `distance` from the end of the range, where `share`
// of the values are at that end.
float lift(float distance, float share, float deviation) {
  // In standard deviations: the mean that black comes out as, and where the effect has faded.
  constexpr float kLift = 0.3F;
  constexpr float kFade = 1.5F;
  const float left =
      1 - saturate((distance / (deviation + kLeastNoise) - kLift) * (1 / (kFade - kLift)));
  // Gaussian noise lifts by at most 0.8 times the share; twice that allows for chance.
  const float borne_out = 1.6F * saturate(share);
  return std::min(deviation * std::min(kLift * left * left * left, borne_out), distance);
}

}  // namespace

void unclip(const View& noisy, const View& deviation, Rect tile, Image& clean, Runner& runner) {
  const auto corrected = [](float value, float balance, float deviation) {
    const float inside = saturate(value);
    const float distance = balance > 0 ? inside : 1 - inside;
    return value - std::copysign(lift(distance, std::abs(balance), deviation), balance);
  };
  const Rect squares = tile.grown(kSquare / 2).cells(kSquare);
  for (int c = 0; c < clean.channels(); ++c) {
    const Image balance = clipped_balance(noisy.select(c), squares);
    // Most of a picture is far from both ends.
    for (const Rect part : split(tile, 128, tile.height)) {
      if (is_zero(balance.window(part.grown(kSquare / 2).cells(kSquare)))) continue;
      clean.paste(pointwise(part, runner, corrected, clean.select(c),
                            interpolate_cells(balance, kSquare, part, runner),
                            interpolate_cells(deviation, kCell, part, runner)),
                  c);
    }
  }
}

}  // namespace planish
