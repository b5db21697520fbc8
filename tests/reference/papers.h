// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <span>
#include "filters/kernels/group_wiener.h"
#include "filters/networks/weights.h"
#include "filters/papers/kernel_regression.h"
#include "filters/papers/pixel_nonlocal.h"
#include "filters/papers/window_gaussian.h"
#include "tests/reference/picture.h"

namespace planish::reference {

Picture window_gaussian(const Picture& input, const WindowGaussian& settings);
Picture kernel_regression(const Picture& input, const KernelRegression& settings);
Picture pixel_nonlocal(const Picture& input, const PixelGrouping& settings, double lambda);

/// For a step above 1.
Picture guided_nonlocal(const Picture& input, const PixelGrouping& settings,
                        const Guidance& guidance);

/// It takes the groups as they are; the filters above check how those are found.
Picture group_wiener(const Picture& noisy, const Picture& pilot, const PatchGroups& groups,
                     const WienerNoise& noise);

/// The result is as large as the extended picture.
Picture unet(const Weights& weights, const Picture& input);

}  // namespace planish::reference
