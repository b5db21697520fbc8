// SPDX-License-Identifier: LGPL-3.0-or-later

// A few rows of values times a WeightMatrix.
//
// AVX2 multiplies and adds pairs of 16-bit integers in the time that it takes for single floats. So
// there, for Precision::kRough, each row is rounded to integers at a scale of its own, which
// depends on no other row. NEON's integer products are no quicker than its floats, and AVX-512's
// floats are so quick that rounding would cost what it saves.
#if defined(PLANISH_KERNELS_MATRIX_PRODUCT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLANISH_KERNELS_MATRIX_PRODUCT_INL_H
#undef PLANISH_KERNELS_MATRIX_PRODUCT_INL_H
#else
#define PLANISH_KERNELS_MATRIX_PRODUCT_INL_H
#endif

#include "filters/kernels/vector-inl.h"
#include "filters/kernels/weight_matrix.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

/// Rows are taken this many at a time.
inline constexpr int kRows = kHas32Registers ? 8 : 6;

template <int kVectors>
void multiply_floats(const float* rows, const WeightMatrix& weights, int first, float* products) {
  const std::ptrdiff_t inputs = weights.inputs();
  const std::ptrdiff_t outputs = weights.outputs();
  const float* line = weights.floats() + first;
  Floats sums[kRows][kVectors];
  HWY_UNROLL(24)
  for (int n = 0; n < kRows * kVectors; ++n) sums[n / kVectors][n % kVectors] = splat(0);
  for (const float* end = rows + inputs; rows != end; ++rows, line += outputs) {
    HWY_UNROLL(24)
    for (int n = 0; n < kRows * kVectors; ++n) {
      Floats& sum = sums[n / kVectors][n % kVectors];
      sum = hn::MulAdd(splat(rows[n / kVectors * inputs]), load(line + n % kVectors * kLanes), sum);
    }
  }
  HWY_UNROLL(24)
  for (int n = 0; n < kRows * kVectors; ++n) {
    store(sums[n / kVectors][n % kVectors],
          products + n / kVectors * outputs + first + n % kVectors * kLanes);
  }
}

#if HWY_TARGET == HWY_AVX2

using PairTag = hn::Repartition<std::int16_t, IntTag>;

// Rounds two vectors, and puts them side by side in 16 bits each.
HWY_INLINE Floats rounded_pairs(Floats first, Floats second, Floats scale) {
  const auto rounded = [scale](Floats value) HWY_ATTR {
    return hn::BitCast(IntTag(), hn::MulAdd(value, scale, splat(kRounder)));
  };
  return hn::BitCast(FloatTag(), hn::OrAnd(hn::ShiftLeft<16>(rounded(second)), rounded(first),
                                           hn::Set(IntTag(), 0xFFFF)));
}

// A row then holds its pairs, followed by what 1 stands for in its products.
HWY_INLINE void round_rows(float* rows, const WeightMatrix& weights) {
  static_assert(WeightMatrix::kPairDistance == kLanes);
  const int inputs = weights.inputs();
  Floats scales[kRows];
  HWY_UNROLL(6)
  for (int row = 0; row < kRows; ++row) scales[row] = splat(1e-20F);
  for (int i = 0; i < inputs; i += kLanes) {
    HWY_UNROLL(6)
    for (int row = 0; row < kRows; ++row) {
      const Floats value = load(rows + row * inputs + i);
      scales[row] = hn::MulAdd(value, value, scales[row]);
    }
  }
  HWY_UNROLL(6)
  for (int row = 0; row < kRows; ++row) {
    scales[row] = splat(WeightMatrix::kRowLength) *
                  hn::ApproximateReciprocalSqrt(hn::SumOfLanes(FloatTag(), scales[row]));
  }
  for (int pair = 0; pair < inputs / 2; pair += kLanes) {
    HWY_UNROLL(6)
    for (int row = 0; row < kRows; ++row) {
      float* own = rows + row * inputs;
      store(rounded_pairs(load(own + 2 * pair), load(own + 2 * pair + kLanes), scales[row]),
            own + pair);
    }
  }
  HWY_UNROLL(6)
  for (int row = 0; row < kRows; ++row) {
    rows[row * inputs + inputs / 2] = weights.unit() / hn::GetLane(scales[row]);
  }
}

// `values` has one pair in every lane.
HWY_INLINE void add_products(Floats values, const std::int16_t* weights, Ints& sum) {
  Ints unused = hn::Zero(IntTag());
  const Ints products =
      hn::ReorderWidenMulAccumulate(IntTag(), hn::BitCast(PairTag(), values),
                                    hn::Load(PairTag(), weights), hn::Zero(IntTag()), unused);
  // With a plain addition, GCC takes all of the products first and then keeps the sums in memory.
  asm volatile("vpaddd %1, %0, %0" : "+x"(sum.raw) : "x"(products.raw));
}

template <int kCount, int kVectors>
HWY_INLINE void multiply_pairs(const float* rows, const WeightMatrix& weights, int first,
                               float* products) {
  const std::ptrdiff_t inputs = weights.inputs();
  const std::ptrdiff_t outputs = weights.outputs();
  const std::int16_t* pairs = weights.pairs() + 2 * first;
  Ints sums[kCount][kVectors];
  HWY_UNROLL(12)
  for (int n = 0; n < kCount * kVectors; ++n) sums[n / kVectors][n % kVectors] = hn::Zero(IntTag());
  for (const float* end = rows + inputs / 2; rows != end; ++rows, pairs += 2 * outputs) {
    HWY_UNROLL(12)
    for (int n = 0; n < kCount * kVectors; ++n) {
      add_products(splat(rows[n / kVectors * inputs]), pairs + n % kVectors * 2 * kLanes,
                   sums[n / kVectors][n % kVectors]);
    }
  }
  HWY_UNROLL(6)
  for (int row = 0; row < kCount; ++row) {
    const Floats unit = splat(rows[row * inputs]);
    HWY_UNROLL(4)
    for (int n = 0; n < kVectors; ++n) {
      store(hn::ConvertTo(FloatTag(), sums[row][n]) * unit,
            products + row * outputs + first + n * kLanes);
    }
  }
}

template <int kVectors>
void multiply_rounded(const float* rows, const WeightMatrix& weights, int first, float* products) {
  constexpr int kCount = kVectors > 2 ? kRows / 2 : kRows;
  for (int row = 0; row < kRows; row += kCount) {
    multiply_pairs<kCount, kVectors>(rows + row * weights.inputs(), weights, first,
                                     products + row * weights.outputs());
  }
}

#endif

// Each kernel makes that many vectors of outputs from `first` on, with the sums in registers.
template <int kMost, auto kForMost, auto kForTwo, auto kForOne>
HWY_INLINE void multiply_with(const float* rows, const WeightMatrix& weights, float* products) {
  for (int first = 0; first < weights.outputs();) {
    const int left = (weights.outputs() - first) / kLanes;
    // A single vector makes poor use of its loads, so none is left over if that can be avoided.
    const int count = left >= kMost && left != kMost + 1 ? kMost : std::min(left, 2);
    const auto kernel = count == kMost ? kForMost : count == 2 ? kForTwo : kForOne;
    kernel(rows, weights, first, products);
    first += count * kLanes;
  }
}

/// Makes kRows rows, one after another, ready for multiply(), in place.
HWY_INLINE void prepare_rows([[maybe_unused]] float* rows,
                             [[maybe_unused]] const WeightMatrix& weights) {
#if HWY_TARGET == HWY_AVX2
  if (weights.precision() == Precision::kRough) round_rows(rows, weights);
#endif
}

/// Writes kRows rows of products, one after another.
HWY_INLINE void multiply(const float* rows, const WeightMatrix& weights, float* products) {
#if HWY_TARGET == HWY_AVX2
  if (weights.precision() == Precision::kRough) {
    return multiply_with<4, multiply_rounded<4>, multiply_rounded<2>, multiply_rounded<1>>(
        rows, weights, products);
  }
#endif
  constexpr int kMost = kHas32Registers ? 3 : 2;
  multiply_with<kMost, multiply_floats<kMost>, multiply_floats<2>, multiply_floats<1>>(
      rows, weights, products);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
