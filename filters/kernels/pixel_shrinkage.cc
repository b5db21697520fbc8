// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/pixel_shrinkage.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/pixel_shrinkage.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/group_spectrum-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// For the sum of four rows, the difference of their pairs, and the differences within the pairs.
struct alignas(64) RowThresholds {
  explicit RowThresholds(const Shrinkage& shrinkage) {
    for (int i = 0; i < kSpectrumRow; ++i) {
      const int coefficient = i / kQuad;
      const float threshold = i % kQuad == kQuadWeight ? 0 : shrinkage.thresholds[i % kQuad];
      between[i] = threshold * std::sqrt(4 * kHaarGain[coefficient]);
      sum[i] = coefficient == 0 ? 0 : between[i];
      within[i] = threshold * std::sqrt(2 * kHaarGain[coefficient]);
      if (coefficient > 0) {
        within[i] = std::isinf(shrinkage.finest_factor) ? shrinkage.finest_factor
                                                        : within[i] * shrinkage.finest_factor;
      }
    }
  }

  // Becomes `usual` times one group's factor for each channel.
  HWY_INLINE void scale(const RowThresholds& usual, const View& factors, int x, int y) {
    alignas(16) const float quad[kQuad] = {*factors.at(0, x, y), *factors.at(1, x, y),
                                           *factors.at(2, x, y), 1};
    for (int i = 0; i < kSpectrumRow; i += kLanes) {
      const Floats factor = hn::LoadDup128(FloatTag(), quad + i % kQuad);
      store(load(usual.sum + i) * factor, sum + i);
      store(load(usual.between + i) * factor, between + i);
      store(load(usual.within + i) * factor, within + i);
    }
  }

  float sum[kSpectrumRow];
  float between[kSpectrumRow];
  float within[kSpectrumRow];
};

HWY_INLINE Floats shrink(Floats coefficient, Floats threshold) {
  return hn::IfThenElseZero(hn::Abs(coefficient) >= threshold, coefficient);
}

HWY_INLINE void add_to(float* sum, Floats value) {
  store(load(sum) + value, sum);
}

using Members = std::array<int, 4>;

// Adds four times the estimate of the vector at `i` of four similar rows.
template <bool kZeroesFinest>
HWY_INLINE void shrink_rows(const Spectrum& group, const Members& members,
                            const RowThresholds& thresholds, int i, Spectrum& estimates) {
  Floats v[4];
  for (int n = 0; n < 4; ++n) v[n] = load(group.rows[members[n]] + i);
  const Floats pairs[2] = {v[0] + v[1], v[2] + v[3]};
  const Floats sum = shrink(pairs[0] + pairs[1], load(thresholds.sum + i));
  const Floats between = shrink(pairs[0] - pairs[1], load(thresholds.between + i));
  const Floats means[2] = {sum + between, sum - between};
  for (int pair = 0; pair < 2; ++pair) {
    Floats a = means[pair], b = means[pair];
    if (!kZeroesFinest || i < kQuad) {
      const Floats within = shrink(v[2 * pair] - v[2 * pair + 1], load(thresholds.within + i));
      a = hn::MulAdd(within, splat(2), a);
      b = hn::NegMulAdd(within, splat(2), b);
    }
    add_to(estimates.rows[members[2 * pair]] + i, a);
    add_to(estimates.rows[members[2 * pair + 1]] + i, b);
  }
}

// Whether any sum or difference of pairs can survive past the coarse coefficients.
HWY_INLINE bool has_fine_detail(const Spectrum& group, const Members& members,
                                const RowThresholds& thresholds) {
  Floats excess = splat(0);
  HWY_UNROLL(6)
  for (int i = kCoarse; i < kSpectrumRow; i += kLanes) {
    const auto row = [&](int n) HWY_ATTR { return load(group.rows[members[n]] + i); };
    const Floats larger = hn::Abs(row(0) + row(1)) + hn::Abs(row(2) + row(3));
    excess = hn::Max(excess, larger - load(thresholds.between + i));
  }
  return !hn::AllTrue(FloatTag(), excess == splat(0));
}

// Whether that is so for no choice of rows, as in most groups after a pass or two.
HWY_INLINE bool is_settled(const Spectrum& group, const SimilarRows* similar, int row_count,
                           const RowThresholds& thresholds) {
  bool has_structure = false;
  for (int row = 0; row < row_count; ++row) has_structure |= similar[row].is_structure;
  if (has_structure) return false;
  Floats excess = splat(0);
  HWY_UNROLL(6)
  for (int i = kCoarse; i < kSpectrumRow; i += kLanes) {
    Floats largest = splat(0);
    for (int row = 0; row < row_count; ++row) {
      largest = hn::Max(largest, hn::Abs(load(group.rows[row] + i)));
    }
    excess = hn::Max(excess, hn::MulSub(largest, splat(4), load(thresholds.between + i)));
  }
  return hn::AllTrue(FloatTag(), excess == splat(0));
}

// Writes only the coarse part of `estimates`.
HWY_INLINE void shrink_settled_group(const Spectrum& group, const SimilarRows* similar,
                                     int row_count, const RowThresholds& thresholds,
                                     Spectrum& estimates) {
  for (int i = 0; i < kCoarse; i += kLanes) {
    for (int row = 0; row < row_count; ++row) store(splat(0), estimates.rows[row] + i);
    for (int row = 0; row < row_count; ++row) {
      const auto [second, third, fourth] = similar[row].nearest;
      shrink_rows<true>(group, {row, second, third, fourth}, thresholds, i, estimates);
    }
  }
}

// A whole row at a time: successive rows add to the same places, and must wait for each other.
template <bool kZeroesFinest>
HWY_INLINE void shrink_group(const Spectrum& group, const SimilarRows* similar, int row_count,
                             const RowThresholds& thresholds, Spectrum& estimates) {
  for (int row = 0; row < row_count; ++row) {
    HWY_UNROLL(16)
    for (int i = 0; i < kSpectrumRow; i += kLanes) store(splat(0), estimates.rows[row] + i);
  }
  for (int row = 0; row < row_count; ++row) {
    const auto [second, third, fourth] = similar[row].nearest;
    const Members members = {row, second, third, fourth};
    if (similar[row].is_structure) {
      for (const int member : members) {
        for (int i = 0; i < kSpectrumRow; i += kLanes) {
          add_to(estimates.rows[member] + i, load(group.rows[member] + i) * splat(4));
        }
      }
      continue;
    }
    HWY_UNROLL(4)
    for (int i = 0; i < kCoarse; i += kLanes) {
      shrink_rows<kZeroesFinest>(group, members, thresholds, i, estimates);
    }
    if (kZeroesFinest && !has_fine_detail(group, members, thresholds)) continue;
    HWY_UNROLL(6)
    for (int i = kCoarse; i < kSpectrumRow; i += kLanes) {
      shrink_rows<kZeroesFinest>(group, members, thresholds, i, estimates);
    }
  }
}

// `kPatch` is the grid's patch size, or 0 for any.
template <bool kZeroesFinest, int kPatch = 0>
void shrink_groups(const View& quads, const PatchGroups& groups, const Shrinkage& shrinkage,
                   const View* tolerance, Rect references, Image& sums) {
  const PatchGrid& grid = groups.grid();
  const int patch = kPatch > 0 ? kPatch : grid.patch;
  const RowThresholds usual(shrinkage);
  RowThresholds thresholds = usual;
  Spectrum group, estimates;
  for (int j = references.y; j < references.bottom(); ++j) {
    for (int i = references.x; i < references.right(); ++i) {
      if (!includes(shrinkage.squares, i, j)) continue;
      const PatchStarts starts(groups, i, j, quads);
      take_group(quads, starts, patch, group);
      const SimilarRows* similar = groups.rows(i, j);
      if (tolerance != nullptr) thresholds.scale(usual, *tolerance, i, j);
      if (kZeroesFinest && is_settled(group, similar, patch * patch, thresholds)) {
        shrink_settled_group(group, similar, patch * patch, thresholds, estimates);
        add_group<kCoarseCoefficients>(estimates, starts, patch, sums);
      } else {
        shrink_group<kZeroesFinest>(group, similar, patch * patch, thresholds, estimates);
        add_group(estimates, starts, patch, sums);
      }
    }
  }
}

void shrink_tile(const View& image, const PatchGroups& groups, const Shrinkage& shrinkage,
                 const View* tolerance, Rect references, Image& sums) {
  const PatchGrid& grid = groups.grid();
  const auto kernel = !std::isinf(shrinkage.finest_factor) ? shrink_groups<false>
                      : grid.patch == kSmallestPatch       ? shrink_groups<true, kSmallestPatch>
                                                           : shrink_groups<true>;
  kernel(to_quads(image, grid.pixels_of(references)), groups, shrinkage, tolerance, references,
         sums);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(shrink_tile);

Image shrink_pixel_groups(const View& image, const PatchGroups& groups, const Shrinkage& shrinkage,
                          Rect area, Runner& runner, const View* tolerance) {
  return aggregate(image, groups.grid(), area, runner, [&](Rect references, Image& sums) {
    HWY_DYNAMIC_DISPATCH(shrink_tile)(image, groups, shrinkage, tolerance, references, sums);
  });
}

}  // namespace planish
#endif
