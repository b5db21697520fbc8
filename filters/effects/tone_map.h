#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& tone_map_filter();

}  // namespace planish
