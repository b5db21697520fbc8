#pragma once

#include <functional>
#include <vector>

#include "filters/graph/measurer.h"

namespace planish {

/// One channel made from a piece of the picture. A NaN leaves its pixel out.
using Quantity = std::function<View(const View& colours, Rect area, Runner& runner)>;

/// The values of `quantity` below which each of `shares` of the visible pixels lie, from a sample
/// of the picture. Empty if no pixel counts.
std::vector<float> quantiles(Sampler& sampler, const Quantity& quantity,
                             const std::vector<float>& shares);

}  // namespace planish
