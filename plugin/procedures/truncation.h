#pragma once

#include <string>

namespace planish {

/// Whether this is a JPEG or PNG file whose end is missing. GIMP loads what there is of those, and
/// reports success.
bool is_cut_short(const std::string& path);

}  // namespace planish
