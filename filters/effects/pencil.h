#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& pencil_filter();

}  // namespace planish
