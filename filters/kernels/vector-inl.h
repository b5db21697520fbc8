// SPDX-License-Identifier: LGPL-3.0-or-later

// What the vector kernels share. Highway includes this once per target, hence the toggled guard.
//
// Kernels compute every pixel in a vector, never in a scalar remainder loop, so a pixel's value
// does not depend on where in a row or block it falls.
#if defined(PLANISH_KERNELS_VECTOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLANISH_KERNELS_VECTOR_INL_H
#undef PLANISH_KERNELS_VECTOR_INL_H
#else
#define PLANISH_KERNELS_VECTOR_INL_H
#endif

#include <hwy/highway.h>

#include "filters/image/image.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kMaxLanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;

inline constexpr int kLanes = static_cast<int>(hn::MaxLanes(FloatTag()));
inline constexpr bool kHas32Registers = kLanes == 16 || HWY_ARCH_ARM_A64;

HWY_INLINE Floats splat(float value) {
  return hn::Set(FloatTag(), value);
}

HWY_INLINE Floats load(const float* from) {
  return hn::LoadU(FloatTag(), from);
}

HWY_INLINE void store(Floats value, float* to) {
  hn::StoreU(value, FloatTag(), to);
}

/// Adding this, 1.5 * 2^23, rounds to a whole number and leaves it in the lowest bits.
inline constexpr float kRounder = 12582912;

/// 2 to the power of `exponent` <= 0, for weights: within 0.2%, exactly 1 at 0, and never below
/// 2^-60, so that no product with it is denormal.
HWY_INLINE Floats weight_exp2(Floats exponent) {
  const Floats rounder = splat(kRounder);
  const Floats bounded = hn::Max(exponent, splat(-60.0F));
  const Floats whole = bounded + rounder;
  const Floats fraction = bounded - (whole - rounder);
  const Floats power =
      hn::MulAdd(hn::MulAdd(splat(0.2398640F), fraction, splat(0.7029418F)), fraction, splat(1.0F));
  return hn::BitCast(
      FloatTag(), hn::BitCast(IntTag(), power) + hn::ShiftLeft<23>(hn::BitCast(IntTag(), whole)));
}

/// The argument of rough_exp2() carries this offset. It puts the whole part, plus a float's bias,
/// in bits 14 to 21.
inline constexpr float kExponentOffset = 512 + 127;

/// As weight_exp2(), but in straight lines between whole powers. That is up to 6% too much, for all
/// weights alike, and so changes a weighted mean very little.
HWY_INLINE Floats rough_exp2(Floats offset_exponent) {
  const Ints bits = hn::BitCast(IntTag(), hn::Max(offset_exponent, splat(kExponentOffset - 60)));
  return hn::BitCast(FloatTag(), hn::ShiftLeft<9>(bits));
}

/// The factor that turns a squared distance into weight_exp2()'s argument, for a Gaussian.
inline float gaussian_exponent(float sigma) {
  constexpr float kHalfLog2E = 0.72134752F;
  constexpr float kSmallestSigma = 1e-6F;
  const float safe = std::max(sigma, kSmallestSigma);
  return -kHalfLog2E / (safe * safe);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
