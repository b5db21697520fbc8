// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/pyramid.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/pyramid.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

HWY_INLINE Floats binomial(Floats a, Floats b, Floats c, Floats d) {
  const Floats inner = b + c;
  return hn::MulAdd((a + d) - inner, splat(0.125F), inner * splat(0.5F));
}

HWY_INLINE Floats quarter_way(Floats near, Floats far) {
  return hn::MulAdd(far - near, splat(0.25F), near);
}

void halve_tile(const View& fine, Rect tile, Image& result) {
  const View input = fine.window(tile.scaled(2).grown(1));
  const int width = input.rect().width;
  const std::ptrdiff_t down = input.stride();
  std::vector<float> line(width + 3 * kMaxLanes);
  for (int channel = 0; channel < fine.channels(); ++channel) {
    for (int y = tile.y; y < tile.bottom(); ++y) {
      const float* top = input.row(channel, 2 * y - 1);
      for (int i = 0; i < width; i += kLanes) {
        store(binomial(load(top + i), load(top + down + i), load(top + 2 * down + i),
                       load(top + 3 * down + i)),
              &line[i]);
      }
      float* to = result.at(channel, tile.x, y);
      for (int i = 0; i < tile.width; i += kLanes) {
        Floats a, b, c, d;
        hn::LoadInterleaved2(FloatTag(), &line[2 * i], a, b);
        hn::LoadInterleaved2(FloatTag(), &line[2 * i + 2], c, d);
        store(binomial(a, b, c, d), to + i);
      }
    }
  }
}

void enlarge_tile(const View& coarse, const View* base, Rect tile, Image& result) {
  const Rect cells = tile.cells(2);
  const View input = coarse.window(cells.grown(1));
  const bool starts_odd = tile.x != 2 * cells.x;
  std::vector<float> narrow(input.rect().width + 2 * kMaxLanes);
  for (int channel = 0; channel < coarse.channels(); ++channel) {
    for (int y = tile.y; y < tile.bottom(); ++y) {
      const int cell_y = floor_div(y, 2);
      const float* near = input.row(channel, cell_y);
      const float* far = input.row(channel, y == 2 * cell_y ? cell_y - 1 : cell_y + 1);
      for (int i = 0; i < input.rect().width; i += kLanes) {
        store(quarter_way(load(near + i), load(far + i)), &narrow[i]);
      }
      float* to = result.at(channel, tile.x, y);
      for (int i = 0; i < tile.width; i += 2 * kLanes) {
        const float* own = &narrow[i / 2 + 1];
        const Floats second_half = quarter_way(load(own), load(own + 1));
        const Floats first_half = starts_odd ? quarter_way(load(own + 1), load(own))
                                             : quarter_way(load(own), load(own - 1));
        hn::StoreInterleaved2(starts_odd ? second_half : first_half,
                              starts_odd ? first_half : second_half, FloatTag(), to + i);
      }
      if (base == nullptr) continue;
      const float* under = base->at(channel, tile.x, y);
      for (int i = 0; i < tile.width; i += kLanes) store(load(under + i) + load(to + i), to + i);
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(halve_tile);
HWY_EXPORT(enlarge_tile);

Image halve(const View& fine, Rect area, Runner& runner) {
  Image result(area, fine.channels());
  runner.for_each_tile(area, 256, 16, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(halve_tile)(fine, tile, result);
  });
  return result;
}

namespace {

Image enlarged(const View& coarse, const View* base, Rect area, Runner& runner) {
  Image result(area, coarse.channels());
  runner.for_each_tile(area, 512, 32, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(enlarge_tile)(coarse, base, tile, result);
  });
  return result;
}

}  // namespace

Image enlarge(const View& coarse, Rect area, Runner& runner) {
  return enlarged(coarse, nullptr, area, runner);
}

Image enlarge_onto(const View& base, const View& coarse, Rect area, Runner& runner) {
  return enlarged(coarse, &base, area, runner);
}

}  // namespace planish
#endif
