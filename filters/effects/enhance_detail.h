#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& enhance_detail_filter();

}  // namespace planish
