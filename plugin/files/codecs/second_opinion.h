// SPDX-License-Identifier: LGPL-3.0-or-later

// Another decoder's view of a file, against which GIMP's can be checked.
#pragma once

#include <optional>
#include <string_view>

#include "plugin/files/codecs/packed.h"

namespace planish {

/// The stored values of a PNG, BMP or TGA file that has passed check_picture(), as RGBA. Empty for
/// any other, and for the kinds that stb_image cannot read.
std::optional<Packed> decode_with_stb(std::string_view file, std::string_view extension);

/// Whether two pictures of the same size have about the same colours in each part where both are
/// opaque. Either may be grey or RGB, with alpha or without.
bool look_alike(const Packed& one, const Packed& other);

}  // namespace planish
