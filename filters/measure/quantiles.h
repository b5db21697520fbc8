// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <functional>
#include <span>
#include <vector>

#include "filters/graph/measurer.h"

namespace planish {

/// Which value a quantile takes when it falls between two. Stored results depend on the choice.
enum class Rounding { kDown, kNearest };

/// The one of `values` that `share` of them lie below; 0 if there are none. It reorders them.
float quantile(std::span<float> values, float share, Rounding rounding = Rounding::kDown);

/// From all over the picture: brightness differs from place to place far more than within one.
std::vector<Sample> small_samples(Sampler& sampler);

/// One channel made from a piece of the picture. A NaN leaves its pixel out.
using Quantity = std::function<View(const View& colours, Rect area, Runner& runner)>;

/// The values of `quantity` at visible pixels, of the small_samples().
std::vector<float> sample_values(Sampler& sampler, const Quantity& quantity);

}  // namespace planish
