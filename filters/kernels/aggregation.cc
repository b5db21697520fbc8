// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/aggregation.h"

#include <array>
#include <atomic>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/aggregation.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

Image make_quads(const View& image, Rect area) {
  const View input = image.window(area);
  const bool grey = image.channels() == 1;
  Image quads(quads_of(area), 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += kLanes) {
      hn::StoreInterleaved4(load(input.at(0, x, y)), grey ? splat(0) : load(input.at(1, x, y)),
                            grey ? splat(0) : load(input.at(2, x, y)), splat(1), FloatTag(),
                            quads.at(0, kQuad * x, y));
    }
  }
  return quads;
}

// Sums the tiles of quads that overlap `strip`, in their order, and divides by the weights.
void finish_strip(std::span<const View> tiles, const View& image, Rect strip, Image& result) {
  const Rect quads = {kQuad * strip.x, strip.y, kQuad * strip.width, strip.height};
  Image sums({quads.x, quads.y, quads.width + kQuad * kMaxLanes, quads.height}, 1, 0.0F);
  for (const View& tile : tiles) {
    const Rect common = tile.rect() & quads;
    for (int y = common.y; y < common.bottom(); ++y) {
      const float* from = tile.at(0, common.x, y);
      float* to = sums.at(0, common.x, y);
      // What this adds past the end is the tile's zero padding, or lands outside the strip.
      for (int i = 0; i < common.width; i += kLanes) store(load(to + i) + load(from + i), to + i);
    }
  }
  for (int y = strip.y; y < strip.bottom(); ++y) {
    for (int x = strip.x; x < strip.right(); x += kLanes) {
      Floats v[kQuad];
      hn::LoadInterleaved4(FloatTag(), sums.at(0, kQuad * x, y), v[0], v[1], v[2], v[3]);
      const Floats normaliser = splat(1) / v[kQuadWeight];
      const auto estimated = v[kQuadWeight] > splat(0);
      for (int c = 0; c < result.channels(); ++c) {
        store(hn::IfThenElse(estimated, v[c] * normaliser, load(image.at(c, x, y))),
              result.at(c, x, y));
      }
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(make_quads);
HWY_EXPORT(finish_strip);

Image to_quads(const View& image, Rect area) {
  return HWY_DYNAMIC_DISPATCH(make_quads)(image, area);
}

namespace {

// A part of the result that the sums of two by two tiles cover. It is finished as soon as they are,
// while they are still in the cache, and then lets go of them.
struct Joint {
  std::array<View, 4> sums;
  std::atomic<int> arrived = 0;
};

}  // namespace

Image aggregate(const View& image, const PatchGrid& grid, Rect area, Runner& runner,
                const AddEstimates& add_estimates) {
  // A tile's quads and sums should fit the second-level cache together.
  constexpr int kTilePixels = 112;
  const int side = kTilePixels / grid.step;
  const Rect references = grid.references_for(area, image.rect());
  const Rect tiles = references.cells(side);

  // A joint ends where the next tile's pixels begin, or at the whole vector of the result before.
  const auto corner = [&](int i, int j) {
    const Rect pixels = grid.pixels_of(Rect{i, j, 1, 1}.scaled(side));
    return Rect{area.x + floor_div(pixels.x - area.x, kMaxLanes) * kMaxLanes, pixels.y, 0, 0};
  };
  Image result(area, image.channels());
  std::vector<Joint> joints((tiles.width + 1) * (tiles.height + 1));
  const auto deliver = [&](const View& sums, int i, int j, int slot) {
    Joint& joint = joints[(j - tiles.y) * (tiles.width + 1) + i - tiles.x];
    joint.sums[slot] = sums;
    if (++joint.arrived < (Rect{i - 1, j - 1, 2, 2} & tiles).pixels()) return;
    const Rect first = corner(i, j), last = corner(i + 1, j + 1);
    const Rect part = Rect::between(first.x, first.y, last.x, last.y) & area;
    for (const Rect strip : split(part, part.width, 16)) {
      HWY_DYNAMIC_DISPATCH(finish_strip)(joint.sums, image, strip, result);
    }
    joint.sums = {};
  };

  runner.for_each(static_cast<int>(tiles.pixels()), [&](int n) {
    const int i = tiles.x + n % tiles.width;
    const int j = tiles.y + n / tiles.width;
    const Rect own = Rect{i, j, 1, 1}.scaled(side) & references;
    Image sums(quads_of(grid.pixels_of(own)), 1, 0.0F);
    add_estimates(own, sums);
    for (int slot = 0; slot < 4; ++slot) deliver(sums, i + 1 - slot % 2, j + 1 - slot / 2, slot);
  });
  return result;
}

}  // namespace planish
#endif
