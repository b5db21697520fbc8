// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/nearest_colours.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/nearest_colours.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

template <int kChannels>
void choose_colours(const View& smooth, const View& original, float spatial_sigma,
                    float range_sigma, Rect tile, Image& result) {
  constexpr int kRadius = kNearestColoursReach;
  std::vector<std::pair<std::ptrdiff_t, float>> taps;
  for (const Rect at : split(Rect{0, 0, 1, 1}.grown(kRadius), 1, 1)) {
    const int squared = at.x * at.x + at.y * at.y;
    if (squared == 0 || squared > kRadius * kRadius) continue;
    taps.emplace_back(
        at.y * smooth.stride() + at.x,
        kExponentOffset + gaussian_exponent(spatial_sigma) * static_cast<float>(squared));
  }

  const Floats falloff = splat(gaussian_exponent(range_sigma));
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      const float* centres[kChannels];
      Floats own[kChannels], twice_lacking[kChannels], pull[kChannels];
      for (int c = 0; c < kChannels; ++c) {
        centres[c] = smooth.at(c, x, y);
        own[c] = load(centres[c]);
        twice_lacking[c] = (load(original.at(c, x, y)) - own[c]) * splat(2);
        pull[c] = splat(0);
      }
      Floats total = splat(1);
      for (const auto& [offset, spatial_exponent] : taps) {
        // The squared distance, less that of the pixel's own smooth colour, whose weight is then 1.
        Floats step[kChannels], further = splat(0);
        for (int c = 0; c < kChannels; ++c) {
          step[c] = load(centres[c] + offset) - own[c];
          further = hn::MulAdd(step[c], step[c] - twice_lacking[c], further);
        }
        const Floats exponent = hn::MulAdd(further, falloff, splat(spatial_exponent));
        const Floats weight = rough_exp2(hn::Min(exponent, splat(kExponentOffset + 60)));
        total += weight;
        for (int c = 0; c < kChannels; ++c) pull[c] = hn::MulAdd(weight, step[c], pull[c]);
      }
      for (int c = 0; c < kChannels; ++c) store(own[c] + pull[c] / total, result.at(c, x, y));
    }
  }
}

void nearest_colours_tile(const View& smooth, const View& original, float spatial_sigma,
                          float range_sigma, Rect tile, Image& result) {
  const auto kernel = smooth.channels() == 1 ? choose_colours<1> : choose_colours<3>;
  kernel(smooth.window(tile.grown(kNearestColoursReach)), original, spatial_sigma, range_sigma,
         tile, result);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(nearest_colours_tile);

Image nearest_colours(const View& smooth, const View& original, float spatial_sigma,
                      float range_sigma, Rect area, Runner& runner) {
  Image result(area, smooth.channels());
  runner.for_each_tile(area, 256, 64, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(nearest_colours_tile)
    (smooth, original, spatial_sigma, range_sigma, tile, result);
  });
  return result;
}

}  // namespace planish
#endif
