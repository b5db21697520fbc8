#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& cartoon_filter();

}  // namespace planish
