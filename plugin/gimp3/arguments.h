// SPDX-License-Identifier: LGPL-3.0-or-later

// A filter's parameters as the arguments of a GIMP 3 procedure.
#pragma once

#include <libgimp/gimp.h>

#include "filters/settings/settings.h"

namespace planish {

void add_arguments(GimpProcedure* procedure, const Controls& controls);

Settings read_settings(GimpProcedureConfig* config, const Controls& controls);

void write_settings(const Settings& settings, GObject* config);

std::string read_string(GimpProcedureConfig* config, const char* name);

}  // namespace planish
