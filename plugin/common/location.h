// SPDX-License-Identifier: LGPL-3.0-or-later

// Planish's own folders. Each is beside the running module or program if it is there, so that a
// copy in a user's folder carries its own, and is otherwise the installation's.
#pragma once

#include <string>

namespace planish {

/// Where the running module or program is.
std::string own_folder();

/// The message catalogues.
std::string locale_folder();

/// The manual, as HTML.
std::string help_folder();

}  // namespace planish
