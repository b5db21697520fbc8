// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/filter.h"

namespace planish {

/// Registers the GEGL operation "planish:<name>", unless its type exists already.
void register_operation(const Filter& filter);

}  // namespace planish
