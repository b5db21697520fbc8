#pragma once

#include <string_view>

#include "plugin/procedures/gimp_api.h"

namespace planish {

/// A new image of linear light, from the bytes of a Radiance .hdr file. GIMP's own loader gives
/// black for most of those, and no error. Throws Error.
ImageRef load_radiance(std::string_view file);

}  // namespace planish
