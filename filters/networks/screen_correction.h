// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// What Descreen's network makes of `area` of a grey or RGB `scan`, in the form of gated().
/// `irregularity` is a Screen's.
Image screen_correction(const View& scan, float irregularity, Rect bounds, Rect area,
                        Runner& runner);

}  // namespace planish
