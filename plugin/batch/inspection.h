#pragma once

#include <string_view>

namespace planish {

/// Throws an Error for a file of which GIMP would load only a part, and report success: a JPEG or
/// PNG whose end is missing, or an animation in PNG, AVIF or HEIF.
void check_loads_whole(std::string_view file);

/// Whether a JPEG, HEIF or JPEG XL file has Exif or XMP. Exiv2 is often built without the last
/// two, so this goes by the names that such parts have near the start of the file.
bool announces_metadata(std::string_view file);

/// For any file with more than one picture.
[[noreturn]] void refuse_frames();

}  // namespace planish
