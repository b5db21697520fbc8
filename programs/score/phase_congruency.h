// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Kovesi's phase congruency of one channel, with the filters and noise threshold that FSIM uses:
/// near 1 where the waves of all scales are in step, as on an edge or line of any contrast, and 0
/// in noise. The picture is taken to wrap around.
Image phase_congruency(const View& picture, Runner& runner);

}  // namespace planish
