// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string_view>
#include <vector>

#include "filters/graph/filter.h"

namespace planish {

/// Every filter that is both an operation and a procedure.
const std::vector<const Filter*>& catalogue();

/// The filter behind Split into Layers, which gives the structure layer. It is only a procedure, as
/// an operation cannot make layers.
const Filter& layer_structure();

/// Takes "denoise", "planish:denoise" or "planish-denoise". Throws an Error that lists the names.
const Filter& find_filter(std::string_view name);

}  // namespace planish
