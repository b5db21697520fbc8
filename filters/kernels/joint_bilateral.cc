// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/joint_bilateral.h"

#include <cmath>
#include <cstring>
#include <vector>

#include "filters/kernels/cell_clusters.h"

#ifndef PLANISH_KERNELS_JOINT_BILATERAL_SHARED
#define PLANISH_KERNELS_JOINT_BILATERAL_SHARED
namespace planish {
namespace {

// Pixels are filtered in square blocks that fill the widest vector. A block is small beside the
// kernel, so all its pixels can take the same cells.
constexpr int kBlock = 4;
constexpr int kBlockPixels = kBlock * kBlock;

struct Footprint {
  explicit Footprint(const Bilateral& kernel) {
    const bool is_fine = kernel.accuracy == Accuracy::kFine;
    const float sigmas_per_cell = kernel.accuracy == Accuracy::kCoarse ? 1.5F : 0.85F;
    const float spatial_sigma = kernel.spatial_sigma;
    while (2 * cell <= sigmas_per_cell * spatial_sigma + 1) cell *= 2;
    // A cell's own width does part of the blurring.
    sigma = std::sqrt(spatial_sigma * spatial_sigma - (cell * cell - 1) / 12.0F);
    // Small cells save less by it, and lose more.
    const float cut_off = is_fine ? 2.6F : cell < kBlock ? 2.3F : 2.1F;
    radius = cut_off * sigma + (cell < kBlock ? 1.0F : 0.0F);
    // A wider bell makes up for the shorter tails.
    if (!is_fine) sigma *= cell < kBlock ? 1.04F : 1.08F;
    cells = static_cast<int>(std::ceil((radius + kBlock / 2.0F) / cell));
  }

  int cell = 1;
  float sigma;
  // Between the centres of a block and of the furthest cell that it takes.
  float radius;
  // The same, as a bound on the difference of cell indices.
  int cells;
};

}  // namespace
}  // namespace planish
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/joint_bilateral.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {
namespace {

struct alignas(64) CellTap {
  float spatial_exponent[kBlockPixels];
  std::ptrdiff_t offset;
};

// The cells for a block whose corner lies at (x, y) within its own cell.
void list_taps(const Footprint& footprint, int x, int y, std::ptrdiff_t stride,
               std::vector<CellTap>& taps) {
  const float to_centre = (footprint.cell - 1) / 2.0F;
  const float to_block_centre = (kBlock - 1) / 2.0F;
  float columns[kBlockPixels], rows[kBlockPixels];
  for (int i = 0; i < kBlockPixels; ++i) {
    const int row = i / kBlock;
    columns[i] = i % kBlock;
    rows[i] = row;
  }
  taps.clear();
  for (int down = -footprint.cells; down <= footprint.cells; ++down) {
    for (int across = -footprint.cells; across <= footprint.cells; ++across) {
      const float dx = across * footprint.cell + to_centre - x;
      const float dy = down * footprint.cell + to_centre - y;
      const float far_x = dx - to_block_centre;
      const float far_y = dy - to_block_centre;
      if (far_x * far_x + far_y * far_y > footprint.radius * footprint.radius) continue;
      CellTap& tap = taps.emplace_back();
      tap.offset = down * stride + across;
      for (int i = 0; i < kBlockPixels; i += kLanes) {
        const Floats u = splat(dx) - load(columns + i);
        const Floats v = splat(dy) - load(rows + i);
        store(hn::MulAdd(hn::MulAdd(u, u, v * v), splat(gaussian_exponent(footprint.sigma)),
                         splat(kExponentOffset)),
              tap.spatial_exponent + i);
      }
    }
  }
}

template <int kChannels>
struct alignas(64) BlockPixels {
  HWY_INLINE void read(const View& view, int x, int y) {
    for (int c = 0; c < kChannels; ++c) {
      for (int row = 0; row < kBlock; ++row) {
        std::memcpy(&planes[c][row * kBlock], view.at(c, x, y + row), kBlock * sizeof(float));
      }
    }
  }

  HWY_INLINE void write(Image& image, int x, int y) const {
    for (int c = 0; c < kChannels; ++c) {
      for (int row = 0; row < kBlock; ++row) {
        std::memcpy(image.at(c, x, y + row), &planes[c][row * kBlock], kBlock * sizeof(float));
      }
    }
  }

  float planes[kChannels][kBlockPixels];
};

// Spreading a cluster's terms over a vector costs nearly as much as using them, so where a block
// is several vectors, two share them.
constexpr int kAtOnce = kLanes < kBlockPixels ? 2 : 1;

// The sums of kAtOnce vectors of pixels.
template <int kChannels>
struct Mean {
  HWY_INLINE Mean(const BlockPixels<kChannels>& guides, const BlockPixels<kChannels>& values,
                  int first)
      : guides(guides), first(first) {
    // A pixel that resembles no cluster keeps its own value.
    constexpr float kOwnMass = 0.001F;
    for (int v = 0; v < kAtOnce; ++v) {
      total[v] = splat(kOwnMass);
      for (int c = 0; c < kChannels; ++c) sum[v][c] = part(values.planes[c], v) * total[v];
    }
  }

  HWY_INLINE Floats part(const float* pixels, int v) const {
    return load(pixels + first + v * kLanes);
  }

  HWY_INLINE void add_point(const Cluster& cluster, const CellTap& tap, Floats falloff) {
    HWY_UNROLL(2)
    for (int v = 0; v < kAtOnce; ++v) {
      Floats distance;
      for (int c = 0; c < kChannels; ++c) {
        const Floats step = splat(cluster.guide[c]) - part(guides.planes[c], v);
        distance = c == 0 ? step * step : hn::MulAdd(step, step, distance);
      }
      const Floats weight =
          rough_exp2(hn::MulAdd(distance, falloff, part(tap.spatial_exponent, v)));
      total[v] += weight;
      for (int c = 0; c < kChannels; ++c)
        sum[v][c] = hn::MulAdd(weight, splat(cluster.value[c]), sum[v][c]);
    }
  }

  HWY_INLINE void add_cloud(const Cluster& cluster, const CellTap& tap) {
    // Past this a cloud has no weight to speak of.
    constexpr float kNegligible = kExponentOffset - 14;
    Floats whitened[kAtOnce][kChannels], weight[kAtOnce];
    HWY_UNROLL(3)
    for (int k = 0; k < kChannels; ++k) {
      HWY_UNROLL(2)
      for (int v = 0; v < kAtOnce; ++v)
        whitened[v][k] = part(guides.planes[k], v) - splat(cluster.guide[k]);
    }
    HWY_UNROLL(3)
    for (int c = kChannels - 1; c >= 0; --c) {
      const float* row = cluster.whiten + c * (c + 1) / 2;
      for (int v = 0; v < kAtOnce; ++v) whitened[v][c] *= splat(row[c]);
      for (int k = 0; k < c; ++k) {
        for (int v = 0; v < kAtOnce; ++v)
          whitened[v][c] = hn::MulAdd(whitened[v][k], splat(row[k]), whitened[v][c]);
      }
    }
    HWY_UNROLL(2)
    for (int v = 0; v < kAtOnce; ++v) {
      Floats exponent = part(tap.spatial_exponent, v);
      for (int c = 0; c < kChannels; ++c)
        exponent = hn::NegMulAdd(whitened[v][c], whitened[v][c], exponent);
      weight[v] = hn::IfThenElseZero(exponent > splat(kNegligible), rough_exp2(exponent));
      total[v] = hn::MulAdd(weight[v], splat(cluster.mass), total[v]);
    }
    HWY_UNROLL(3)
    for (int c = 0; c < kChannels; ++c) {
      HWY_UNROLL(2)
      for (int v = 0; v < kAtOnce; ++v) {
        Floats value = splat(cluster.value[c]);
        for (int k = 0; k < kChannels; ++k)
          value = hn::MulAdd(whitened[v][k], splat(cluster.slope[c][k]), value);
        sum[v][c] = hn::MulAdd(weight[v], value, sum[v][c]);
      }
    }
  }

  HWY_INLINE void finish(BlockPixels<kChannels>& values) const {
    for (int v = 0; v < kAtOnce; ++v) {
      const Floats normaliser = splat(1) / total[v];
      for (int c = 0; c < kChannels; ++c)
        store(sum[v][c] * normaliser, values.planes[c] + first + v * kLanes);
    }
  }

  const BlockPixels<kChannels>& guides;
  int first;
  Floats sum[kAtOnce][kChannels], total[kAtOnce];
};

// Replaces `values` by their means.
template <int kChannels>
HWY_INLINE void filter_block(const BlockPixels<kChannels>& guides, const Cluster* own_cell,
                             std::ptrdiff_t layer, Floats falloff, const std::vector<CellTap>& taps,
                             BlockPixels<kChannels>& values) {
  for (int i = 0; i < kBlockPixels; i += kAtOnce * kLanes) {
    Mean<kChannels> mean(guides, values, i);
    for (const CellTap& tap : taps) {
      const Cluster* cell = own_cell + tap.offset;
      if (cell->count == 0) mean.add_point(*cell, tap, falloff);
      for (int n = 0; n < cell->count; ++n) mean.add_cloud(cell[n * layer], tap);
    }
    mean.finish(values);
  }
}

// `tile` consists of whole blocks. Those at the same place within their cells share a list of taps.
template <int kChannels>
void filter_blocks(const View& values, const View& guide, const CellClusters& clusters,
                   const Footprint& footprint, Rect tile, Image& result) {
  const int cell = footprint.cell;
  const Floats falloff = splat(gaussian_exponent(clusters.range_sigma()) / kChannels);
  const int period = std::max(cell, kBlock);
  const int cells_per_period = period / cell;
  std::vector<CellTap> taps;
  std::vector<BlockPixels<kChannels>> guides(ceil_div(tile.width, period)), means(guides.size());
  for (const Rect first : split(Rect{tile.x, tile.y, period, period} & tile, kBlock, kBlock)) {
    const int first_column = floor_div(first.x, cell);
    list_taps(footprint, first.x - first_column * cell, first.y - floor_div(first.y, cell) * cell,
              clusters.layout().row, taps);
    for (int y = first.y; y < tile.bottom(); y += period) {
      // Blocks are copied a while before they are used: a vector cannot be loaded straight from
      // four pending stores.
      int count = 0;
      for (int x = first.x; x < tile.right(); x += period, ++count) {
        guides[count].read(guide, x, y);
        means[count].read(values, x, y);
      }
      const Cluster* first_cell = clusters.at(first_column, floor_div(y, cell));
      for (int n = 0; n < count; ++n) {
        filter_block(guides[n], first_cell + n * cells_per_period, clusters.layout().layer, falloff,
                     taps, means[n]);
      }
      for (int n = 0; n < count; ++n) means[n].write(result, first.x + n * period, y);
    }
  }
}

void joint_bilateral_tile(const View& values, const View& guide, const CellClusters& clusters,
                          const Footprint& footprint, Rect tile, Image& result) {
  const auto kernel = guide.channels() == 1 ? filter_blocks<1> : filter_blocks<3>;
  kernel(values.window(tile), guide.window(tile), clusters, footprint, tile, result);
}

}  // namespace
}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(joint_bilateral_tile);

int joint_bilateral_reach(const Bilateral& kernel) {
  const Footprint footprint(kernel);
  return static_cast<int>(std::ceil(footprint.radius + (footprint.cell + kBlock) / 2.0F)) - 1;
}

View joint_bilateral(const View& values, const View& guide, const Bilateral& kernel, Rect area,
                     Runner& runner) {
  constexpr float kNarrowestRange = 1e-4F;
  const Clustering clustering = {std::max(kernel.range_sigma, kNarrowestRange),
                                 kernel.accuracy == Accuracy::kCoarse};
  const Footprint footprint(kernel);
  const Rect blocks = area.cells(kBlock).scaled(kBlock);
  Image result(blocks, values.channels());
  const int side = std::max(2 * footprint.cell, 64) / kBlock;
  // In strips, since room for every cluster that a cell might have takes far more than its pixels.
  for (const Rect strip : split(blocks, blocks.width, std::max(64 * footprint.cell, 256))) {
    const CellClusters clusters(values, guide, clustering, footprint.cell,
                                strip.cells(footprint.cell).grown(footprint.cells), runner);
    runner.for_each_tile(strip.cells(kBlock), 2 * side, side, [&](Rect tile) {
      HWY_DYNAMIC_DISPATCH(joint_bilateral_tile)
      (values, guide, clusters, footprint, tile.scaled(kBlock), result);
    });
  }
  return result.window(area);
}

}  // namespace planish
#endif
