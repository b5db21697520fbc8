#pragma once

#include "filters/smoothers/kernel_regression.h"
#include "filters/smoothers/pixel_nonlocal.h"
#include "filters/smoothers/window_gaussian.h"
#include "tests/reference/picture.h"

namespace planish::reference {

Picture window_gaussian(const Picture& input, const WindowGaussian& settings);
Picture kernel_regression(const Picture& input, const KernelRegression& settings);
Picture pixel_nonlocal(const Picture& input, const PixelGrouping& settings, double lambda);

}  // namespace planish::reference
