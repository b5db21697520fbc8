// SPDX-License-Identifier: LGPL-3.0-or-later

// Logarithms and powers that vectorise in a pointwise() formula, which the library's do not. They
// are right to within a few units in the last place.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

namespace planish {

/// For finite values above 0. Anything below 2^-126, 0 included, gives about -127.
constexpr float quick_log2(float value) {
  // value = 2^whole * rest, with rest between √½ and √2, where the series of artanh is short.
  constexpr std::int32_t kRootOfHalf =
      std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2);
  const std::int32_t bits = std::bit_cast<std::int32_t>(value) & INT32_MAX;
  const std::int32_t whole = (bits - kRootOfHalf) >> 23;
  const float rest = std::bit_cast<float>(bits - (whole << 23));
  const float s = (rest - 1) / (rest + 1);
  const float s2 = s * s;
  const float artanh = s * ((1 + s2 * (1.0F / 3)) + s2 * s2 * (1.0F / 5 + s2 * (1.0F / 7)));
  return static_cast<float>(whole) + 2 * std::numbers::log2e_v<float> * artanh;
}

/// The exponent is clamped to what a float can hold.
constexpr float quick_exp2(float exponent) {
  // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the lowest bits.
  constexpr float kRounder = 12582912.0F;
  const float floored = exponent > -125 ? exponent : -125;
  const float bounded = floored < 127.499F ? floored : 127.499F;
  const float whole = bounded + kRounder;
  const float x = (bounded - (whole - kRounder)) * std::numbers::ln2_v<float>;
  // Taylor's series, in parts that need not wait for each other.
  const float x2 = x * x;
  const float tail = (1.0F / 24 + x * (1.0F / 120)) + x2 * (1.0F / 720);
  const float power = ((1 + x) + x2 * (0.5F + x * (1.0F / 6))) + x2 * x2 * tail;
  return std::bit_cast<float>(std::bit_cast<std::uint32_t>(power) +
                              (std::bit_cast<std::uint32_t>(whole) << 23));
}

constexpr float quick_pow(float base, float exponent) {
  return quick_exp2(exponent * quick_log2(base));
}

}  // namespace planish
