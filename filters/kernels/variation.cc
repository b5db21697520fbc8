// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/variation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/variation.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

void variation_tile(const View& image, Rect tile, Image& result) {
  const View input = image.window({tile.x, tile.y, tile.width + 1, tile.height + 1});
  const Floats per_channel = splat(1.0F / image.channels());
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      Floats sum = splat(0);
      for (int channel = 0; channel < image.channels(); ++channel) {
        const float* here = input.at(channel, x, y);
        const Floats across = load(here + 1) - load(here);
        const Floats down = load(here + input.stride()) - load(here);
        sum = hn::MulAdd(across, across, hn::MulAdd(down, down, sum));
      }
      store(hn::Sqrt(sum * per_channel), result.at(0, x, y));
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(variation_tile);

Image variation(const View& image, Rect area, Runner& runner) {
  Image result(area, 1);
  runner.for_each_tile(area, 256, 64, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(variation_tile)(image, tile, result);
  });
  return result;
}

}  // namespace planish
#endif
