#pragma once

#include <string_view>
#include <vector>

#include "filters/graph/filter.h"

namespace planish {

/// Every filter.
const std::vector<const Filter*>& catalogue();

/// Takes "denoise", "planish:denoise" or "planish-denoise". Throws an Error that lists the names.
const Filter& find_filter(std::string_view name);

}  // namespace planish
