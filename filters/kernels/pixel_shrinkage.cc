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

// The vector at `i` of four similar rows becomes four times its estimate.
template <bool kZeroesFinest>
HWY_INLINE void shrink_rows(const RowThresholds& thresholds, Floats tolerance, int i,
                            Floats (&v)[4]) {
  const Floats pairs[2] = {v[0] + v[1], v[2] + v[3]};
  const Floats sum = shrink(pairs[0] + pairs[1], load(thresholds.sum + i) * tolerance);
  const Floats between = shrink(pairs[0] - pairs[1], load(thresholds.between + i) * tolerance);
  const Floats means[2] = {sum + between, sum - between};
  for (int pair = 0; pair < 2; ++pair) {
    Floats& a = v[2 * pair];
    Floats& b = v[2 * pair + 1];
    if (!kZeroesFinest || i < kQuad) {
      const Floats within = shrink(a - b, load(thresholds.within + i) * tolerance);
      a = hn::MulAdd(within, splat(2), means[pair]);
      b = hn::NegMulAdd(within, splat(2), means[pair]);
    } else {
      a = b = means[pair];
    }
  }
}

// A whole row at a time: successive rows add to the same places, and must wait for each other.
template <bool kZeroesFinest>
void shrink_group(const Spectrum& group, const SimilarRows* similar, int row_count,
                  const RowThresholds& thresholds, Floats tolerance, Spectrum& estimates) {
  for (int row = 0; row < row_count; ++row) {
    HWY_UNROLL(16)
    for (int i = 0; i < kSpectrumRow; i += kLanes) store(splat(0), estimates.rows[row] + i);
  }
  for (int row = 0; row < row_count; ++row) {
    const auto [second, third, fourth] = similar[row].nearest;
    const int members[4] = {row, second, third, fourth};
    const bool is_structure = similar[row].is_structure;
    HWY_UNROLL(8)
    for (int i = 0; i < kSpectrumRow; i += kLanes) {
      Floats v[4];
      for (int n = 0; n < 4; ++n) v[n] = load(group.rows[members[n]] + i);
      if (is_structure) {
        for (Floats& value : v) value *= splat(4);
      } else {
        shrink_rows<kZeroesFinest>(thresholds, tolerance, i, v);
      }
      for (int n = 0; n < 4; ++n) add_to(estimates.rows[members[n]] + i, v[n]);
    }
  }
}

void shrink_tile(const View& image, const PatchGroups& groups, const Shrinkage& shrinkage,
                 const View* tolerance, Rect references, Image& sums) {
  const PatchGrid& grid = groups.grid();
  const int row_count = grid.patch * grid.patch;
  const Image quads = to_quads(image, grid.pixels_of(references));
  const RowThresholds thresholds(shrinkage);
  const auto shrink_all =
      std::isinf(shrinkage.finest_factor) ? shrink_group<true> : shrink_group<false>;
  Spectrum group, estimates;
  for (int j = references.y; j < references.bottom(); ++j) {
    for (int i = references.x; i < references.right(); ++i) {
      const auto square = (i + j) % 2 == 0 ? Shrinkage::Squares::kEven : Shrinkage::Squares::kOdd;
      if (shrinkage.squares != Shrinkage::Squares::kAll && shrinkage.squares != square) continue;
      const PatchStarts starts(groups, i, j, quads);
      const SimilarRows* similar = groups.rows(i, j);
      const Floats scale = splat(tolerance != nullptr ? grid.centre_value(*tolerance, i, j) : 1);
      take_group(quads, starts, grid.patch, group);
      shrink_all(group, similar, row_count, thresholds, scale, estimates);
      add_group(estimates, starts, grid.patch, sums);
    }
  }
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
