#pragma once

#include "filters/graph/filter.h"

namespace planish {

const Filter& remove_texture_filter();

}  // namespace planish
