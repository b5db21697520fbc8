// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/filter.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Shows a filter's dialog and returns what the user chose. Throws Cancelled.
Settings ask_settings(const Filter& filter, const Settings& initial, DrawableRef drawable,
                      const std::string& warning);

}  // namespace planish
