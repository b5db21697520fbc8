// SPDX-License-Identifier: LGPL-3.0-or-later

// In a plain area, patches can only be matched by their noise, so a group agrees on some of it. It
// survives as faint, smooth ridges that look like worms. They are told from texture by being much
// weaker than the noise that they came from.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

inline constexpr int kWormsReach = 12;

/// Smooths the brightness of `clean`, which is in opponent colours, where it has nothing stronger
/// than worms.
Image without_worms(const View& clean, const NoiseMap& noise, Rect area, Runner& runner);

}  // namespace planish
