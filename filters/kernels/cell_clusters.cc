#include "filters/kernels/cell_clusters.h"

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

// Sums over some of a cell's pixels. The guide is relative to the cell's mean, for precision.
template <int kChannels>
struct Moments {
  HWY_INLINE Moments() {
    count = guide_squared = guide_by_value = splat(0);
    for (int c = 0; c < kChannels; ++c) guide[c] = value[c] = splat(0);
  }

  Floats count, guide[kChannels], value[kChannels], guide_squared, guide_by_value;
};

template <int kChannels>
HWY_INLINE void write_clusters(const Moments<kChannels>& sums, const Floats* cell_mean,
                               float range_sigma, int pixels, int which, int count,
                               ClusterPair* cells) {
  const Floats per_pixel = splat(1) / hn::Max(sums.count, splat(1));
  Floats spread = sums.guide_squared * per_pixel;
  Floats covariance = sums.guide_by_value * per_pixel;
  Floats guide[kChannels], value[kChannels];
  for (int c = 0; c < kChannels; ++c) {
    guide[c] = sums.guide[c] * per_pixel;
    value[c] = sums.value[c] * per_pixel;
    spread = hn::NegMulAdd(guide[c], guide[c], spread);
    covariance = hn::NegMulAdd(guide[c], value[c], covariance);
  }
  // The cloud widens the range kernel, and lowers it as much: it is taken to lie along one line.
  const Floats kernel = splat(kChannels * range_sigma * range_sigma);
  const Floats widening = splat(1) / (kernel + hn::Max(spread, splat(0)));
  const Floats mass = sums.count * splat(1.0F / pixels) * hn::Sqrt(kernel * widening);
  const Floats slope = hn::Min(hn::Max(covariance * widening, splat(0)), splat(1));

  float fields[2 * kChannels + 3][kLanes];
  for (int c = 0; c < kChannels; ++c) {
    const Floats centre = guide[c] + cell_mean[c];
    store(centre, fields[c]);
    store(mass * hn::NegMulAdd(slope, centre, value[c] + cell_mean[c]), fields[kChannels + c]);
  }
  store(splat(gaussian_exponent(1)) * widening, fields[2 * kChannels]);
  store(mass * slope, fields[2 * kChannels + 1]);
  store(mass, fields[2 * kChannels + 2]);
  for (int lane = 0; lane < count; ++lane) {
    Cluster& cluster = cells[lane][which];
    for (int c = 0; c < kChannels; ++c) {
      cluster.guide[c] = fields[c][lane];
      cluster.intercept[c] = fields[kChannels + c][lane];
    }
    cluster.falloff = fields[2 * kChannels][lane];
    cluster.slope = fields[2 * kChannels + 1][lane];
    cluster.mass = fields[2 * kChannels + 2][lane];
  }
}

// `lanes` has one row of `pixels` vectors for each channel of the guide, then of the values.
template <int kChannels>
HWY_INLINE void cluster_cells(const View& lanes, int pixels, float range_sigma, int count,
                              ClusterPair* cells) {
  // A cell whose guide varies by less than this share of the range sigma is not split.
  constexpr float kUniform = 0.6F;
  const float* rows[2 * kChannels];
  for (int c = 0; c < 2 * kChannels; ++c) rows[c] = lanes.row(0, c);

  Floats mean[kChannels], variance[kChannels];
  Floats widest = splat(0);
  Floats spread = splat(0);
  for (int c = 0; c < kChannels; ++c) {
    const Floats first = load(rows[c]);
    Floats sum = splat(0), squares = splat(0);
    for (int i = 1; i < pixels; ++i) {
      const Floats step = load(rows[c] + i * kLanes) - first;
      sum += step;
      squares = hn::MulAdd(step, step, squares);
    }
    const Floats shift = sum * splat(1.0F / pixels);
    mean[c] = first + shift;
    variance[c] = squares * splat(1.0F / pixels) - shift * shift;
    widest = hn::Max(widest, variance[c]);
    spread += variance[c];
  }
  const auto splits = spread > splat(kChannels * kUniform * kUniform * range_sigma * range_sigma);

  Moments<kChannels> parts[2];
  for (int i = 0; i < pixels; ++i) {
    Floats guide[kChannels], value[kChannels];
    Floats side = splat(0), squared = splat(0), product = splat(0);
    for (int c = 0; c < kChannels; ++c) {
      guide[c] = load(rows[c] + i * kLanes) - mean[c];
      value[c] = load(rows[kChannels + c] + i * kLanes) - mean[c];
      side = hn::IfThenElse(variance[c] == widest, guide[c], side);
      squared = hn::MulAdd(guide[c], guide[c], squared);
      product = hn::MulAdd(guide[c], value[c], product);
    }
    const Floats upper = hn::IfThenElseZero(hn::And(splits, side > splat(0)), splat(1));
    const Floats shares[2] = {splat(1) - upper, upper};
    for (int which = 0; which < 2; ++which) {
      Moments<kChannels>& part = parts[which];
      part.count += shares[which];
      for (int c = 0; c < kChannels; ++c) {
        part.guide[c] = hn::MulAdd(shares[which], guide[c], part.guide[c]);
        part.value[c] = hn::MulAdd(shares[which], value[c], part.value[c]);
      }
      part.guide_squared = hn::MulAdd(shares[which], squared, part.guide_squared);
      part.guide_by_value = hn::MulAdd(shares[which], product, part.guide_by_value);
    }
  }
  for (int which = 0; which < 2; ++which) {
    write_clusters(parts[which], mean, range_sigma, pixels, which, count, cells);
  }
}

template <int kChannels>
void cluster_rows(const View& values, const View& guide, float range_sigma, int size, Rect tile,
                  ClusterPair* first, std::ptrdiff_t stride) {
  const Rect whole_vectors = {tile.x, tile.y, round_up(tile.width, kLanes), tile.height};
  const View planes[2] = {guide.window(whole_vectors.scaled(size)),
                          values.window(whole_vectors.scaled(size))};
  Image lanes({0, 0, size * size * kLanes, 2 * kChannels + 1}, 1);
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      for (int c = 0; c < 2 * kChannels; ++c) {
        for (int row = 0; row < size; ++row) {
          one_cell_per_lane(planes[c / kChannels].at(c % kChannels, x * size, y * size + row), size,
                            lanes.at(0, row * size * kLanes, c), lanes.row(0, 2 * kChannels));
        }
      }
      cluster_cells<kChannels>(lanes, size * size, range_sigma, std::min(kLanes, tile.right() - x),
                               first + (y - tile.y) * stride + (x - tile.x));
    }
  }
}

void cluster_tile(const View& values, const View& guide, float range_sigma, int size, Rect tile,
                  ClusterPair* first, std::ptrdiff_t stride) {
  const auto kernel = guide.channels() == 1 ? cluster_rows<1> : cluster_rows<3>;
  kernel(values, guide, range_sigma, size, tile, first, stride);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(cluster_tile);

CellClusters::CellClusters(const View& values, const View& guide, float range_sigma, int size,
                           Rect cells, Runner& runner)
    : cells_(cells),
      memory_(allocate_floats(cells.pixels() * sizeof(ClusterPair) / sizeof(float))) {
  runner.for_each_tile(cells, std::max(256 / size, kMaxLanes), ceil_div(64, size), [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(cluster_tile)
    (values, guide, range_sigma, size, tile, first() + index(tile.x, tile.y), stride());
  });
}

}  // namespace planish
#endif
