// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <filesystem>

namespace planish::batch {

/// The console program of the GIMP that PLANISH_GIMP names, or else of the GIMP 3 that is
/// installed or on PATH. Throws a std::runtime_error if there is none.
std::filesystem::path find_gimp_console();

}  // namespace planish::batch
