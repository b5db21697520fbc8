#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& smooth_filter();

}  // namespace planish
