// SPDX-License-Identifier: LGPL-3.0-or-later

// How dusty a picture is. Dust falls everywhere, while what is mistaken for it lies among other
// detail, so only the plain parts are asked.
#pragma once

#include "filters/graph/measurer.h"

namespace planish {

/// About the share of small plain cells that have a clear speck; less if there are only a few.
float measure_dustiness(Sampler& sampler);

}  // namespace planish
