// SPDX-License-Identifier: LGPL-3.0-or-later

// A curve that stretches the shadows. On it a dark face has as much contrast as a fair one, and so
// keeps as many features and gets as many lines.
#pragma once

#include <cmath>

#include "filters/stages/pointwise.h"

namespace planish {

/// The root of the value below which the curve is straight.
inline constexpr float kShadowToe = 0.125F;

inline Stage with_shadow_curve(const Stage& colours) {
  const auto lift = [](float value) {
    return value / (std::sqrt(std::abs(value) + square(kShadowToe)) + kShadowToe);
  };
  return mapped(lift, colours);
}

inline Stage without_shadow_curve(const Stage& colours) {
  return mapped([](float value) { return value * (std::abs(value) + 2 * kShadowToe); }, colours);
}

}  // namespace planish
