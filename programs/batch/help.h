// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

namespace planish::batch {

/// The options, the filters and examples.
std::string usage();

/// What a filter does, and its settings. Throws an Error for an unknown name.
std::string help_on(std::string_view filter_name);

}  // namespace planish::batch
