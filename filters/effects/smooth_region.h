#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& smooth_region_filter();
const Filter& smooth_masked_filter();

}  // namespace planish
