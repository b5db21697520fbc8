// SPDX-License-Identifier: LGPL-3.0-or-later

// Exif, changed where it stands. Maker notes hold positions that only their makers know of, so no
// byte is ever moved.
#pragma once

#include <string>

#include "plugin/files/structure/orientation.h"

namespace planish {

/// `exif` starts with its TIFF header, here and below. The number is 0 if it states none.
Orientation exif_orientation(std::string_view exif);

/// Makes it describe the upright form of a picture that was stored at this size: the orientation,
/// the sizes, the resolutions and the subject's place.
void turn_exif(std::string& exif, Orientation orientation, int width, int height);

/// Removes a thumbnail that is plain pixels, and not a JPEG file.
void drop_uncompressed_thumbnail(std::string& exif);

}  // namespace planish
