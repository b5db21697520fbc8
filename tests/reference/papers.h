#pragma once

#include "filters/smoothers/window_gaussian.h"
#include "tests/reference/picture.h"

namespace planish::reference {

Picture window_gaussian(const Picture& input, const WindowGaussian& settings);

}  // namespace planish::reference
