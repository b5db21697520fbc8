// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/edge_snap.h"

#include "filters/kernels/pyramid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/edge_snap.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Fine pixels from the centre to where an enlarged edge has about reached the colours of its sides.
constexpr int kSpan = 2;

template <int kChannels>
void snap_rows(const View& smooth, const View& fine, float contrast, Rect tile, Image& result) {
  const std::ptrdiff_t down = kSpan * smooth.stride();
  const Floats weak = splat(kChannels * contrast * contrast + 1e-12F);
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      Floats centre[kChannels], across[kChannels], along[kChannels], low[kChannels],
          high[kChannels];
      Floats energy = splat(0), on_across = splat(0), on_along = splat(0);
      for (int c = 0; c < kChannels; ++c) {
        const float* at = smooth.at(c, x, y);
        const Floats left = load(at - kSpan), right = load(at + kSpan);
        const Floats above = load(at - down), below = load(at + down);
        centre[c] = load(at);
        across[c] = right - left;
        along[c] = below - above;
        low[c] = hn::Min(hn::Min(hn::Min(left, right), hn::Min(above, below)), centre[c]);
        high[c] = hn::Max(hn::Max(hn::Max(left, right), hn::Max(above, below)), centre[c]);
        const Floats lacking = load(fine.at(c, x, y)) - centre[c];
        energy = hn::MulAdd(across[c], across[c], hn::MulAdd(along[c], along[c], energy));
        on_across = hn::MulAdd(lacking, across[c], on_across);
        on_along = hn::MulAdd(lacking, along[c], on_along);
      }
      // The projection's 1 / energy, faded out below `contrast`.
      const Floats gain = energy / hn::MulAdd(energy, energy, weak * weak);
      for (int c = 0; c < kChannels; ++c) {
        const Floats added = hn::MulAdd(on_across, across[c], on_along * along[c]) * gain;
        store(hn::Min(hn::Max(centre[c] + added, low[c]), high[c]), result.at(c, x, y));
      }
    }
  }
}

void snap_tile(const View& smooth, const View& fine, float contrast, Rect tile, Image& result) {
  const auto kernel = smooth.channels() == 1 ? snap_rows<1> : snap_rows<3>;
  kernel(smooth, fine, contrast, tile, result);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(snap_tile);

Image enlarge_edges(const View& coarse, const View& fine, float contrast, Rect area,
                    Runner& runner) {
  Image result(area, coarse.channels());
  runner.for_each_tile(area, 256, 64, [&](Rect tile) {
    const Image smooth = enlarge(coarse, tile.grown(kEdgeSnapReach), runner);
    HWY_DYNAMIC_DISPATCH(snap_tile)(smooth, fine, contrast, tile, result);
  });
  return result;
}

}  // namespace planish
#endif
