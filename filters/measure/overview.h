// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/measurer.h"

namespace planish {

/// A small copy of the picture, for which only one row of pixels in each of its own is read.
struct Overview {
  /// Pixels of the picture to each of the copy.
  int step;
  Sample sample;
};

Overview take_overview(Sampler& sampler, int long_side);

}  // namespace planish
