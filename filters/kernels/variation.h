// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// |∇image| by forward differences, as the RMS over the channels. Reads one pixel around `area`.
Image variation(const View& image, Rect area, Runner& runner);

}  // namespace planish
