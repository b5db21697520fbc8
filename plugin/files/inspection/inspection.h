// SPDX-License-Identifier: LGPL-3.0-or-later

// What can be known of a file before any loader sees it.
#pragma once

#include <cstdint>
#include <string>

namespace planish {

/// The batch's limit, in millions of pixels.
inline constexpr std::uint64_t kMostMegapixels = 2000;

/// Throws an Error that names the cause if the file is empty, beyond the limit, cut short, too
/// short for its size, a PNG whose checksums are wrong, an animation, of which GIMP would load one
/// frame, or a kind of JPEG that nothing here decodes.
void check_picture(std::string_view file, std::string_view extension);

/// The bytes of a file that passes that check. A long one's size is judged by its start first.
std::string read_picture_file(const std::string& path);

/// Whether a JPEG, HEIF or JPEG XL file has Exif or XMP. Exiv2 is often built without the last
/// two, so this goes by the names that such parts have near the start of the file.
bool announces_metadata(std::string_view file);

/// Whether an uncompressed XMP packet in `file` has any property.
bool has_xmp_properties(std::string_view file);

}  // namespace planish
