// SPDX-License-Identifier: LGPL-3.0-or-later

// A filter's parameters as GEGL properties.
#pragma once

#include <gegl-plugin.h>

#include "filters/graph/filter.h"

namespace planish {

/// "PlanishDenoise" for ("denoise", ""), "PlanishSmoothMode" for ("smooth", "mode").
std::string type_name(std::string_view filter, std::string_view parameter = "");

/// With the ranges, units and visibility rules that GIMP builds its dialog from.
GParamSpec* make_property(const Filter& filter, const Parameter& parameter);

Value from_gvalue(const Parameter& parameter, const GValue* value);
void to_gvalue(const Parameter& parameter, const Value& value, GValue* result);

}  // namespace planish
