#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& denoise_filter();

}  // namespace planish
