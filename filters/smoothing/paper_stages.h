// SPDX-License-Identifier: LGPL-3.0-or-later

// The papers' filters as stages: their margins, their iterations, and what is cached between those.
#pragma once

#include "filters/graph/builder.h"
#include "filters/papers/kernel_regression.h"
#include "filters/papers/pixel_nonlocal.h"
#include "filters/papers/window_gaussian.h"

namespace planish {

Stage window_gaussian(const Stage& input, const WindowGaussian& settings);

/// All the iterations of regress().
Stage kernel_regression(GraphBuilder& graph, const Stage& input, const KernelRegression& settings);

/// The first iteration's.
Stage texture_map(const Stage& input, const KernelRegression& settings);

/// All the iterations of nonlocal_pass(). It takes and returns grey or RGB.
Stage paper_nonlocal(GraphBuilder& graph, const Stage& input, const PixelGrouping& grouping,
                     float threshold);

/// The same for guided_passes().
Stage guided_nonlocal(GraphBuilder& graph, const Stage& input, const PixelGrouping& grouping,
                      const Guidance& guidance);

}  // namespace planish
