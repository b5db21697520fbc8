// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/cell_clusters.h"

#include <hwy/cache_control.h>

#include <cmath>
#include <limits>

#include "filters/image/memory.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/cell_clusters.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Copies one row of kLanes cells so that each vector holds one pixel of every cell. Each round of
// parting even from odd pixels halves the cells' width. `spare` is as long as the row.
HWY_INLINE void one_cell_per_lane(const float* from, int size, float* to, float* spare) {
  const int count = size * kLanes;
  if (size == 1) return store(load(from), to);
  if (size == 4) {
    Floats v[4];
    hn::LoadInterleaved4(FloatTag(), from, v[0], v[1], v[2], v[3]);
    for (int i = 0; i < 4; ++i) store(v[i], to + i * kLanes);
    return;
  }
  const bool even_rounds = hwy::CeilLog2(size) % 2 == 0;
  float* next = even_rounds ? spare : to;
  for (int width = size; width > 1; width /= 2) {
    for (int i = 0; i < count / 2; i += kLanes) {
      Floats even, odd;
      hn::LoadInterleaved2(FloatTag(), from + 2 * i, even, odd);
      store(even, next + i);
      store(odd, next + count / 2 + i);
    }
    from = next;
    next = next == to ? spare : to;
  }
}

// Sums over some of a cell's pixels, relative to the guide of one of them, for precision.
template <int kChannels>
struct Moments {
  HWY_INLINE Moments() {
    count = splat(0);
    for (int c = 0; c < kChannels; ++c) {
      guide[c] = value[c] = splat(0);
      for (int k = 0; k < kChannels; ++k) guide_by_guide[c][k] = value_by_guide[c][k] = splat(0);
    }
  }

  Floats count, guide[kChannels], value[kChannels];
  // Only the lower triangle.
  Floats guide_by_guide[kChannels][kChannels];
  Floats value_by_guide[kChannels][kChannels];
};

// Replaces the lower triangle of a symmetric matrix, which is at least the identity, by the inverse
// of its Cholesky factor.
template <int kSize>
HWY_INLINE void invert_cholesky(Floats (&m)[kSize][kSize]) {
  for (int i = 0; i < kSize; ++i) {
    for (int j = 0; j <= i; ++j) {
      Floats rest = m[i][j];
      for (int k = 0; k < j; ++k) rest = hn::NegMulAdd(m[i][k], m[j][k], rest);
      m[i][j] = j < i ? rest * m[j][j] : splat(1) / hn::Sqrt(hn::Max(rest, splat(1)));
    }
  }
  for (int j = 0; j < kSize; ++j) {
    for (int i = j + 1; i < kSize; ++i) {
      Floats sum = splat(0);
      for (int k = j; k < i; ++k) sum = hn::NegMulAdd(m[i][k], m[k][j], sum);
      m[i][j] = sum * m[i][i];
    }
  }
}

template <int kChannels>
HWY_INLINE void write_clusters(const Moments<kChannels>& sums, const Floats* origin, Clustering how,
                               int pixels, int count, int round, Cluster* cells,
                               const ClusterLayout& layout) {
  // Covariances below this share of the kernel's variance change the result very little.
  const float tight = how.is_loose ? 2.5F : 0.3F;
  // Bounds what rounding can make of a cluster that is far wider than the kernel.
  constexpr float kWidest = 1e4F;
  const float per_kernel = 1 / (kChannels * how.range_sigma * how.range_sigma);
  const Floats per_pixel = splat(1) / hn::Max(sums.count, splat(1));
  const auto covariance = [&](Floats sum_of_products, Floats sum, Floats other_sum) HWY_ATTR {
    const Floats scaled =
        hn::NegMulAdd(sum * per_pixel, other_sum, sum_of_products) * per_pixel * splat(per_kernel);
    return hn::Min(hn::Max(scaled, splat(-kWidest)), splat(kWidest));
  };

  // The cloud widens the range kernel, and lowers it as much.
  Floats whiten[kChannels][kChannels], with_value[kChannels][kChannels];
  Floats spread = splat(0);
  for (int c = 0; c < kChannels; ++c) {
    for (int k = 0; k < kChannels; ++k) {
      with_value[c][k] = covariance(sums.value_by_guide[c][k], sums.value[c], sums.guide[k]);
      if (k <= c)
        whiten[c][k] = covariance(sums.guide_by_guide[c][k], sums.guide[c], sums.guide[k]);
    }
    spread += hn::Max(whiten[c][c], hn::Abs(with_value[c][c]));
    whiten[c][c] += splat(1);
  }
  invert_cholesky(whiten);
  const auto is_point = hn::And(spread < splat(tight), sums.count == splat(pixels));
  Floats mass = sums.count * splat(1.0F / pixels);
  for (int c = 0; c < kChannels; ++c) mass *= hn::IfThenElse(is_point, splat(1), whiten[c][c]);

  const float to_exponent = std::sqrt(-gaussian_exponent(1) * per_kernel);
  float guides[kChannels][kLanes], values[kChannels][kLanes], masses[kLanes], counts[kLanes];
  float whitens[kChannels * kChannels][kLanes], slopes[kChannels][kChannels][kLanes];
  for (int c = 0, entry = 0; c < kChannels; ++c) {
    store(hn::MulAdd(sums.guide[c], per_pixel, origin[c]), guides[c]);
    store(hn::MulAdd(sums.value[c], per_pixel, origin[c]) * mass, values[c]);
    for (int k = 0; k < kChannels; ++k) {
      Floats slope = splat(0);
      for (int n = 0; n <= k; ++n) slope = hn::MulAdd(with_value[c][n], whiten[k][n], slope);
      store(slope * mass * splat(1 / to_exponent), slopes[c][k]);
      if (k <= c) store(whiten[c][k] * splat(to_exponent), whitens[entry++]);
    }
  }
  store(mass, masses);
  store(hn::IfThenZeroElse(is_point, splat(round + 1)), counts);

  for (int lane = 0; lane < count; ++lane) {
    if (masses[lane] == 0) continue;
    Cluster& cluster = cells[lane + round * layout.layer];
    cells[lane].count = static_cast<int>(counts[lane]);
    cluster.mass = masses[lane];
    for (int c = 0; c < kChannels; ++c) {
      cluster.guide[c] = guides[c][lane];
      cluster.value[c] = values[c][lane];
    }
    if (counts[lane] == 0) continue;
    for (int n = 0; n < kChannels * (kChannels + 1) / 2; ++n) cluster.whiten[n] = whitens[n][lane];
    for (int c = 0; c < kChannels; ++c) {
      for (int k = 0; k < kChannels; ++k) cluster.slope[c][k] = slopes[c][k][lane];
    }
  }
}

// `lanes` has a row of `pixels` vectors for each channel of the guide, then of the values, and a
// spare one. Each round takes a pixel that is still free, and all free pixels that are near it.
template <int kChannels>
HWY_INLINE void cluster_cells(Image& lanes, int pixels, Clustering how, int count, Cluster* cells,
                              const ClusterLayout& layout) {
  // A cluster is not quite Gaussian, and the error matters more the more pixels it has. The radius
  // widens in the later rounds, so that few pixels are left for the last.
  float radius = how.range_sigma * (pixels <= 16 ? 1.6F : pixels <= 64 ? 1.35F : 1.1F);
  if (how.is_loose) radius *= 1.45F;
  constexpr float kWidening = 1.1F;
  const float* rows[2 * kChannels];
  for (int c = 0; c < 2 * kChannels; ++c) rows[c] = lanes.row(0, c);
  float* free = lanes.row(0, 2 * kChannels);
  for (int i = 0; i < pixels; ++i) store(splat(1), free + i * kLanes);

  Floats seed[kChannels];
  const int middle = (pixels + static_cast<int>(std::sqrt(pixels))) / 2 % pixels;
  for (int c = 0; c < kChannels; ++c) seed[c] = load(rows[c] + middle * kLanes);
  Floats left = splat(pixels);

  for (int round = 0; !hn::AllTrue(FloatTag(), left == splat(0)); ++round) {
    if (round >= layout.layers / 2) radius *= kWidening;
    const Floats limit = splat(round == layout.layers - 1 ? std::numeric_limits<float>::infinity()
                                                          : kChannels * radius * radius);
    Moments<kChannels> sums;
    Floats next_seed[kChannels];
    for (int c = 0; c < kChannels; ++c) next_seed[c] = seed[c];
    for (int i = 0; i < pixels * kLanes; i += kLanes) {
      Floats guide[kChannels];
      Floats squared = splat(0);
      for (int c = 0; c < kChannels; ++c) {
        guide[c] = load(rows[c] + i) - seed[c];
        squared = hn::MulAdd(guide[c], guide[c], squared);
      }
      const Floats joins = hn::IfThenElseZero(squared <= limit, load(free + i));
      const Floats stays = load(free + i) - joins;
      store(stays, free + i);
      for (int c = 0; c < kChannels; ++c) {
        const Floats own_guide = joins * guide[c];
        const Floats own_value = joins * (load(rows[kChannels + c] + i) - seed[c]);
        sums.guide[c] += own_guide;
        sums.value[c] += own_value;
        for (int k = 0; k < kChannels; ++k) {
          if (k <= c)
            sums.guide_by_guide[c][k] = hn::MulAdd(own_guide, guide[k], sums.guide_by_guide[c][k]);
          sums.value_by_guide[c][k] = hn::MulAdd(own_value, guide[k], sums.value_by_guide[c][k]);
        }
        next_seed[c] = hn::IfThenElse(stays > splat(0), load(rows[c] + i), next_seed[c]);
      }
      sums.count += joins;
    }
    write_clusters(sums, seed, how, pixels, count, round, cells, layout);
    left -= sums.count;
    for (int c = 0; c < kChannels; ++c) seed[c] = next_seed[c];
  }
}

template <int kChannels>
void cluster_rows(const View& values, const View& guide, Clustering how, int size, Rect tile,
                  Cluster* first, const ClusterLayout& layout) {
  const Rect whole_vectors = {tile.x, tile.y, round_up(tile.width, kLanes), tile.height};
  const View planes[2] = {guide.window(whole_vectors.scaled(size)),
                          values.window(whole_vectors.scaled(size))};
  Image lanes({0, 0, size * size * kLanes, 2 * kChannels + 1}, 1);
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      for (int c = 0; c < 2 * kChannels; ++c) {
        for (int row = 0; row < size; ++row) {
          const float* from = planes[c / kChannels].at(c % kChannels, x * size, y * size + row);
          one_cell_per_lane(from, size, lanes.at(0, row * size * kLanes, c),
                            lanes.row(0, 2 * kChannels));
          // These are more rows than a processor follows by itself.
          for (int i = 0; i < size * kLanes; i += kMaxLanes)
            hwy::Prefetch(from + size * kLanes + i);
        }
      }
      cluster_cells<kChannels>(lanes, size * size, how, std::min(kLanes, tile.right() - x),
                               first + (y - tile.y) * layout.row + (x - tile.x), layout);
    }
  }
}

void cluster_tile(const View& values, const View& guide, Clustering how, int size, Rect tile,
                  Cluster* first, const ClusterLayout& layout) {
  const auto kernel = guide.channels() == 1 ? cluster_rows<1> : cluster_rows<3>;
  // A part that sticks out of the picture is copied, so the ends go by themselves.
  const int left = std::min(kLanes, tile.width);
  const int right = std::max((tile.width - 2) / kLanes * kLanes, left);
  for (const auto& [from, to] : {std::pair(0, left), {left, right}, {right, tile.width}}) {
    if (from == to) continue;
    kernel(values, guide, how, size, {tile.x + from, tile.y, to - from, tile.height}, first + from,
           layout);
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(cluster_tile);

constexpr int kMostClusters = 32;

CellClusters::CellClusters(const View& values, const View& guide, Clustering how, int size,
                           Rect cells, Runner& runner)
    : cells_(cells),
      range_sigma_(how.range_sigma),
      layout_{cells.width, cells.pixels(), std::min(size * size, kMostClusters)},
      memory_(allocate_floats(layout_.layer * layout_.layers * sizeof(Cluster) / sizeof(float))) {
  runner.for_each_tile(cells, std::max(1024 / size, kMaxLanes), ceil_div(16, size), [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(cluster_tile)
    (values, guide, how, size, tile, address(tile.x, tile.y), layout_);
  });
}

}  // namespace planish
#endif
