#pragma once

#include "filters/graph/filter.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Shows a filter's dialog, which edits `config`. Throws Cancelled.
void ask_settings(GimpProcedure* procedure, GimpProcedureConfig* config, const Filter& filter,
                  DrawableRef drawable, const std::string& warning);

}  // namespace planish
