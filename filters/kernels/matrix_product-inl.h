// SPDX-License-Identifier: LGPL-3.0-or-later

// A few rows of values times a WeightMatrix.
//
// AVX2, and AVX-512 with VNNI, multiply and add pairs of 16-bit integers in the time that they take
// for single floats. So there, for Precision::kRough, each row is rounded to integers at a scale of
// its own, which depends on no other row. NEON's integer products are no quicker than its floats.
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

HWY_INLINE bool has_quick_pairs() {
  return true;
}

// From kMaxLanes values, each in the low half of its lane, to WeightMatrix's pairs.
template <class Rounded>
HWY_INLINE void store_pairs(Rounded rounded, float* to) {
  const Ints pairs =
      hn::OrAnd(hn::ShiftLeft<16>(rounded(kLanes)), rounded(0), hn::Set(IntTag(), 0xFFFF));
  store(hn::BitCast(FloatTag(), pairs), to);
}

// `values` has one pair in every lane. In assembly, or GCC takes all of the products first and then
// keeps the sums in memory.
HWY_INLINE void add_products(Floats values, Ints weights, Ints& sum) {
  asm volatile("vpaddd %1, %0, %0"
               : "+x"(sum.raw)
               : "x"(_mm256_madd_epi16(hn::BitCast(IntTag(), values).raw, weights.raw)));
}

#elif HWY_TARGET == HWY_AVX3

// Highway has a target for VNNI, but every kernel would be compiled once more for it.
HWY_INLINE bool has_quick_pairs() {
  return __builtin_cpu_supports("avx512vnni") != 0;
}

template <class Rounded>
HWY_INLINE void store_pairs(Rounded rounded, float* to) {
  alignas(64) static constexpr std::int16_t kOrder[32] = {0, 16, 2,  18, 4,  20, 6,  22,
                                                          8, 24, 10, 26, 12, 28, 14, 30};
  const Ints pairs = {_mm512_permutexvar_epi16(_mm512_load_si512(kOrder), rounded(0).raw)};
  hn::StoreU(hn::LowerHalf(hn::BitCast(FloatTag(), pairs)), hn::Half<FloatTag>(), to);
}

HWY_INLINE void add_products(Floats values, Ints weights, Ints& sum) {
  asm("vpdpwssd %2, %1, %0" : "+v"(sum.raw) : "v"(values.raw), "v"(weights.raw));
}

#endif

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3

HWY_INLINE bool is_rounded(const WeightMatrix& weights) {
  return weights.precision() == Precision::kRough && has_quick_pairs();
}

// The sum of each vector's lanes: of the first four at the start, and of the rest in the middle.
HWY_INLINE Floats sums_of_lanes(const Floats (&vectors)[8]) {
  const auto merged = [](Floats a, Floats b) HWY_ATTR {
    return hn::InterleaveLower(FloatTag(), a, b) + hn::InterleaveUpper(FloatTag(), a, b);
  };
  const auto four_from = [&](int n) HWY_ATTR {
    return merged(merged(vectors[n], vectors[n + 2]), merged(vectors[n + 1], vectors[n + 3]));
  };
  const Floats first = four_from(0);
  const Floats rest = four_from(4);
  const Floats sums =
      hn::ConcatLowerLower(FloatTag(), rest, first) + hn::ConcatUpperUpper(FloatTag(), rest, first);
  return kLanes > 8 ? sums + hn::SwapAdjacentBlocks(sums) : sums;
}

// A row then holds its pairs, followed by what 1 stands for in its products.
HWY_INLINE void round_rows(float* rows, const WeightMatrix& weights) {
  const int inputs = weights.inputs();
  Floats squares[8];
  HWY_UNROLL(8)
  for (Floats& each : squares) each = splat(1e-20F);
  for (int i = 0; i < inputs; i += kLanes) {
    HWY_UNROLL(8)
    for (int row = 0; row < kRows; ++row) {
      const Floats value = load(rows + row * inputs + i);
      squares[row] = hn::MulAdd(value, value, squares[row]);
    }
  }
  const Floats scale =
      splat(WeightMatrix::kRowLength) * hn::ApproximateReciprocalSqrt(sums_of_lanes(squares));
  float scales[kLanes];
  float units[kLanes];
  store(scale, scales);
  store(splat(weights.unit()) / scale, units);
  const auto lane_of = [](int row) { return row / 4 * (kLanes / 2) + row % 4; };

  for (int first = 0; first < inputs; first += kMaxLanes) {
    HWY_UNROLL(8)
    for (int row = 0; row < kRows; ++row) {
      float* own = rows + row * inputs;
      const auto rounded = [&](int i) HWY_ATTR {
        return hn::BitCast(IntTag(), hn::MulAdd(load(own + first + i), splat(scales[lane_of(row)]),
                                                splat(kRounder)));
      };
      store_pairs(rounded, own + first / 2);
    }
  }
  HWY_UNROLL(8)
  for (int row = 0; row < kRows; ++row) rows[row * inputs + inputs / 2] = units[lane_of(row)];
}

template <int kCount, int kVectors>
HWY_INLINE void multiply_pairs(const float* rows, const WeightMatrix& weights, int first,
                               float* products) {
  const hn::Repartition<std::int16_t, IntTag> pair_tag;
  const std::ptrdiff_t inputs = weights.inputs();
  const std::ptrdiff_t outputs = weights.outputs();
  const std::int16_t* pairs = weights.pairs() + 2 * first;
  Ints sums[kCount][kVectors];
  HWY_UNROLL(24)
  for (int n = 0; n < kCount * kVectors; ++n) sums[n / kVectors][n % kVectors] = hn::Zero(IntTag());
  for (const float* end = rows + inputs / 2; rows != end; ++rows, pairs += 2 * outputs) {
    HWY_UNROLL(24)
    for (int n = 0; n < kCount * kVectors; ++n) {
      add_products(splat(rows[n / kVectors * inputs]),
                   hn::BitCast(IntTag(), hn::Load(pair_tag, pairs + n % kVectors * 2 * kLanes)),
                   sums[n / kVectors][n % kVectors]);
    }
  }
  HWY_UNROLL(8)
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
  constexpr int kCount = kVectors > 3 ? kRows / 2 : kRows;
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
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  if (is_rounded(weights)) round_rows(rows, weights);
#endif
}

/// Writes kRows rows of products, one after another.
HWY_INLINE void multiply(const float* rows, const WeightMatrix& weights, float* products) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
  if (is_rounded(weights)) {
    constexpr int kMost = kHas32Registers ? 3 : 4;
    return multiply_with<kMost, multiply_rounded<kMost>, multiply_rounded<2>, multiply_rounded<1>>(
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
