#include "filters/kernels/aggregation.h"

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
void finish_strip(const std::vector<Image>& tiles, const View& image, Rect strip, Image& result) {
  const Rect quads = {kQuad * strip.x, strip.y, kQuad * strip.width, strip.height};
  Image sums({quads.x, quads.y, quads.width + kQuad * kMaxLanes, quads.height}, 1, 0.0F);
  for (const Image& tile : tiles) {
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

Image aggregate(const View& image, const PatchGrid& grid, Rect area, Runner& runner,
                const AddEstimates& add_estimates) {
  // A tile's quads and sums should fit the second-level cache together.
  constexpr int kTilePixels = 112;
  const int side = kTilePixels / grid.step;
  const Rect references = grid.references_for(area, image.rect());
  const std::vector<Rect> tiles = split(references.cells(side).scaled(side), side, side);

  std::vector<Image> sums(tiles.size());
  runner.for_each(static_cast<int>(tiles.size()), [&](int n) {
    sums[n] = Image(quads_of(grid.pixels_of(tiles[n] & references)), 1, 0.0F);
    add_estimates(tiles[n] & references, sums[n]);
  });

  Image result(area, image.channels());
  runner.for_each_tile(area, 512, 16, [&](Rect strip) {
    HWY_DYNAMIC_DISPATCH(finish_strip)(sums, image, strip, result);
  });
  return result;
}

}  // namespace planish
#endif
