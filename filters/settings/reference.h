// SPDX-License-Identifier: LGPL-3.0-or-later

// A parameter in English, for the manual's tables and the commands' help.
#pragma once

#include "filters/settings/controls.h"

namespace planish {

/// Such as "0 to 8", or the names of its choices.
std::string accepted_values(const Parameter& parameter);

/// When it applies, such as "auto=false and mode=paper"; empty if always.
std::string conditions(const Controls& controls, const Parameter& parameter);

}  // namespace planish
