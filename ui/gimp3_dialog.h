// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/filter.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Shows a filter's dialog, and returns what the user chose. `config` gets that too, but for a
/// view, which is not to be remembered. Throws Cancelled.
Settings ask_settings(GimpProcedure* procedure, GimpProcedureConfig* config, const Filter& filter,
                      DrawableRef drawable, const std::string& warning);

}  // namespace planish
