#include "filters/kernels/gaussian.h"

#include <cmath>
#include <vector>

#include "filters/kernels/pyramid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/gaussian.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// `weights` run from the centre outwards; neighbours lie `step` floats apart.
HWY_INLINE void convolve_line(const float* from, std::ptrdiff_t step,
                              const std::vector<float>& weights, int count, float* to) {
  const int radius = static_cast<int>(weights.size()) - 1;
  const float* weight = weights.data();
  for (int i = 0; i < count; i += kLanes) {
    Floats sum = load(from + i) * splat(weight[0]);
    for (int tap = 1; tap <= radius; ++tap) {
      const Floats pair = load(from + i - tap * step) + load(from + i + tap * step);
      sum = hn::MulAdd(pair, splat(weight[tap]), sum);
    }
    store(sum, to + i);
  }
}

void convolve_tile(const View& image, const std::vector<float>& weights, Rect tile, Image& result) {
  const int radius = static_cast<int>(weights.size()) - 1;
  const View input = image.window(tile.grown(radius));
  // Two lines in turn: reading one straight after writing it would stall on the pending stores.
  Image lines({0, 0, input.rect().width, 2}, 1, 0.0F);
  for (int channel = 0; channel < image.channels(); ++channel) {
    for (int i = 0; i <= tile.height; ++i) {
      if (i < tile.height) {
        convolve_line(input.row(channel, tile.y + i), input.stride(), weights, input.rect().width,
                      lines.row(0, i % 2));
      }
      if (i > 0) {
        convolve_line(lines.at(0, radius, (i - 1) % 2), 1, weights, tile.width,
                      result.at(channel, tile.x, tile.y + i - 1));
      }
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
