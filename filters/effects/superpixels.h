#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& superpixels_filter();

}  // namespace planish
