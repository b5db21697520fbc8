#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& extract_edges_filter();

}  // namespace planish
