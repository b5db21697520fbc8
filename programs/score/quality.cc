// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/quality.h"

#include <cmath>
#include <numeric>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "programs/score/phase_congruency.h"

namespace planish {
namespace {

// The mean of all values of a picture that `values` makes tile by tile, so that it is never whole.
double mean_over(Rect area, Runner& runner, const std::function<View(Rect tile)>& values) {
  constexpr int kTileSide = 256;
  const std::vector<Rect> tiles = split(area, kTileSide, kTileSide);
  std::vector<double> sums(tiles.size());
  runner.for_each(static_cast<int>(tiles.size()), [&](int i) {
    const View tile = values(tiles[i]);
    for (int channel = 0; channel < tile.channels(); ++channel) {
      for (int y = tiles[i].y; y < tiles[i].bottom(); ++y) {
        const float* row = tile.row(channel, y);
        sums[i] += std::accumulate(row, row + tiles[i].width, 0.0) / tile.channels();
      }
    }
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(area.pixels());
}

// 1 for equal values. `stability` keeps two small ones from counting as different.
float similarity(float a, float b, float stability) {
  return (2 * a * b + stability) / (a * a + b * b + stability);
}

Image luma_of_boxes(const View& picture, int side, Runner& runner) {
  const Rect whole = picture.rect();
  Image result({0, 0, whole.width / side, whole.height / side}, 1, 0.0F);
  runner.for_each(result.rect().height, [&](int row) {
    const Rect strip = {whole.x, whole.y + row * side, result.rect().width * side, side};
    const View grey = luma(picture, strip, runner);
    for (int y = strip.y; y < strip.bottom(); ++y) {
      for (int i = 0; i < strip.width; ++i) {
        *result.at(0, i / side, row) += grey.row(0, y)[i] / (side * side);
      }
    }
  });
  return result;
}

// With black around the picture, as in the authors' program.
Image scharr_magnitude(const View& picture) {
  const Rect area = picture.rect();
  Image framed(area.grown(1), 1, 0.0F);
  framed.paste(picture);
  Image result(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const auto slope = [&](int dx, int dy) {
        const auto step = [&](int aside) {
          return *framed.at(0, x + dx + aside * dy, y + dy + aside * dx) -
                 *framed.at(0, x - dx + aside * dy, y - dy + aside * dx);
        };
        return (3 * step(-1) + 10 * step(0) + 3 * step(1)) / 16;
      };
      *result.at(0, x, y) = std::hypot(slope(1, 0), slope(0, 1));
    }
  }
  return result;
}

}  // namespace

double psnr(const View& picture, const View& truth, Runner& runner) {
  constexpr double kLeastError = 1e-12;
  const double error = mean_over(truth.rect(), runner, [&](Rect tile) {
    return pointwise(
        tile, runner, [](float a, float b) { return square(a - b); }, picture, truth);
  });
  return 10 * std::log10(1 / std::max(error, kLeastError));
}

double ssim(const View& picture, const View& truth, Runner& runner) {
  constexpr float kSigma = 1.5F;
  constexpr float kMeanStability = square(0.01F);
  constexpr float kVarianceStability = square(0.03F);

  const int reach = gaussian_reach(kSigma);
  const Rect inner = truth.rect().grown(-reach);
  return mean_over(inner.empty() ? truth.rect() : inner, runner, [&](Rect tile) {
    const Rect wide = truth.around(tile, reach);
    const View first = luma(picture, wide, runner);
    const View second = luma(truth, wide, runner);
    const auto mean = [&](const View& values) { return gaussian(values, kSigma, tile, runner); };
    const auto product = [&](const View& a, const View& b) {
      return mean(pointwise(wide, runner, std::multiplies(), a, b));
    };
    return pointwise(
        tile, runner,
        [](float a, float b, float aa, float bb, float ab) {
          return similarity(a, b, kMeanStability) * (2 * (ab - a * b) + kVarianceStability) /
                 ((aa - a * a) + (bb - b * b) + kVarianceStability);
        },
        mean(first), mean(second), product(first, first), product(second, second),
        product(first, second));
  });
}

double fsim(const View& picture, const View& truth, Runner& runner) {
  constexpr double kViewedSide = 256;
  constexpr float kCongruencyStability = 0.85F;
  constexpr float kGradientStability = 160 / square(255);
  // Two pictures without any feature are judged by their gradients alone.
  constexpr float kLeastWeight = 1e-9F;

  const int short_side = std::min(truth.rect().width, truth.rect().height);
  const int box = std::max(static_cast<int>(std::lround(short_side / kViewedSide)), 1);
  const Image first = luma_of_boxes(picture, box, runner);
  const Image second = luma_of_boxes(truth, box, runner);
  const Image first_congruency = phase_congruency(first, runner);
  const Image second_congruency = phase_congruency(second, runner);

  const Rect area = first.rect();
  const Image weight = pointwise(
      area, runner,
      [](float a, float b) {
        return std::max({a, b, kLeastWeight});
      },
      first_congruency, second_congruency);
  const Image weighted = pointwise(
      area, runner,
      [](float w, float congruency_a, float congruency_b, float gradient_a, float gradient_b) {
        return w * similarity(congruency_a, congruency_b, kCongruencyStability) *
               similarity(gradient_a, gradient_b, kGradientStability);
      },
      weight, first_congruency, second_congruency, scharr_magnitude(first),
      scharr_magnitude(second));
  const auto mean = [&](const View& values) {
    return mean_over(area, runner, [&](Rect tile) { return values.window(tile); });
  };
  return mean(weighted) / mean(weight);
}

}  // namespace planish
