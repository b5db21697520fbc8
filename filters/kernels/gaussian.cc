// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/gaussian.h"

#include <cmath>
#include <span>
#include <vector>

#include "filters/kernels/pyramid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/gaussian.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Blurs kRows rows down the columns into `lines`. `weights` run from the centre outwards. Each tap
// of a row is the last tap of its neighbour, so only two vectors are loaded for all.
template <int kRows>
HWY_INLINE void convolve_down(const float* from, std::ptrdiff_t stride,
                              std::span<const float> weights, Image& lines) {
  const int width = lines.rect().width;
  float* to = lines.row(0, 0);
  const std::ptrdiff_t line_stride = lines.stride();
  for (int i = 0; i < width; i += kLanes) {
    Floats above[kRows], below[kRows], sum[kRows];
    for (int row = 0; row < kRows; ++row) {
      above[row] = below[row] = load(from + row * stride + i);
      sum[row] = above[row] * splat(weights[0]);
    }
    for (int tap = 1; tap < std::ssize(weights); ++tap) {
      for (int row = kRows - 1; row > 0; --row) above[row] = above[row - 1];
      for (int row = 0; row < kRows - 1; ++row) below[row] = below[row + 1];
      above[0] = load(from - tap * stride + i);
      below[kRows - 1] = load(from + (kRows - 1 + tap) * stride + i);
      for (int row = 0; row < kRows; ++row) {
        sum[row] = hn::MulAdd(above[row] + below[row], splat(weights[tap]), sum[row]);
      }
    }
    for (int row = 0; row < kRows; ++row) store(sum[row], to + row * line_stride + i);
  }
}

template <int kRows>
HWY_INLINE void convolve_across(const View& lines, std::span<const float> weights, float* to,
                                std::ptrdiff_t stride) {
  const int radius = static_cast<int>(weights.size()) - 1;
  const int width = lines.rect().width - 2 * radius;
  const float* from[kRows];
  for (int row = 0; row < kRows; ++row) from[row] = lines.at(0, radius, row);
  for (int i = 0; i < width; i += kLanes) {
    Floats sum[kRows];
    for (int row = 0; row < kRows; ++row) sum[row] = load(from[row] + i) * splat(weights[0]);
    for (int tap = 1; tap <= radius; ++tap) {
      for (int row = 0; row < kRows; ++row) {
        const Floats pair = load(from[row] + i - tap) + load(from[row] + i + tap);
        sum[row] = hn::MulAdd(pair, splat(weights[tap]), sum[row]);
      }
    }
    for (int row = 0; row < kRows; ++row) store(sum[row], to + row * stride + i);
  }
}

void convolve_tile(const View& image, std::span<const float> weights, Rect tile, Image& result) {
  constexpr int kRows = 4;
  const View input = image.window(tile.grown(static_cast<int>(weights.size()) - 1));
  Image lines({0, 0, input.rect().width, kRows}, 1, 0.0F);
  for (int c = 0; c < image.channels(); ++c) {
    int y = tile.y;
    for (; y + kRows <= tile.bottom(); y += kRows) {
      convolve_down<kRows>(input.row(c, y), input.stride(), weights, lines);
      convolve_across<kRows>(lines, weights, result.at(c, tile.x, y), result.stride());
    }
    for (; y < tile.bottom(); ++y) {
      convolve_down<1>(input.row(c, y), input.stride(), weights, lines);
      convolve_across<1>(lines, weights, result.at(c, tile.x, y), result.stride());
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(convolve_tile);

namespace {

// Below this the nearest neighbour's weight is lost in rounding.
constexpr float kNarrowest = 0.15F;
// Above this a halved image still has well over one pixel per sigma.
constexpr float kWidestDirect = 3.5F;

// What is left to do on the halved image, in its pixels, given the blur of halving and enlarging.
float halved_sigma(float sigma) {
  return std::sqrt(sigma * sigma - 2 * kPyramidVariance) / 2;
}

std::vector<float> half_kernel(float sigma) {
  std::vector<float> weights(gaussian_reach(sigma) + 1);
  float total = -1;
  for (std::size_t tap = 0; tap < weights.size(); ++tap) {
    weights[tap] = std::exp(-0.5F * static_cast<float>(tap * tap) / (sigma * sigma));
    total += 2 * weights[tap];
  }
  for (float& weight : weights) weight /= total;
  return weights;
}

}  // namespace

int gaussian_reach(float sigma) {
  if (sigma < kNarrowest) return 0;
  if (sigma <= kWidestDirect) return static_cast<int>(std::ceil(3 * sigma));
  return 2 * (gaussian_reach(halved_sigma(sigma)) + 2);
}

View gaussian(const View& image, float sigma, Rect area, Runner& runner) {
  if (sigma < kNarrowest) return image.window(area);
  if (sigma > kWidestDirect) {
    const float rest = halved_sigma(sigma);
    const Rect cells = area.cells(2).grown(1);
    // Two cells past the edge hold nothing but the edge pixel, and so repeat as it does.
    const Rect needed = cells.grown(gaussian_reach(rest)) & image.rect().cells(2).grown(2);
    return enlarge(gaussian(halve(image, needed, runner), rest, cells, runner), area, runner);
  }
  const std::vector<float> weights = half_kernel(sigma);
  Image result(area, image.channels());
  runner.for_each_tile(area, 256, 64, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(convolve_tile)(image, weights, tile, result);
  });
  return result;
}

}  // namespace planish
#endif
