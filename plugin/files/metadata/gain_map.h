// SPDX-License-Identifier: LGPL-3.0-or-later

// The second picture by which a phone's JPEG file gets its HDR highlights.
#pragma once

#include "plugin/files/structure/jpeg_segments.h"

namespace planish {

/// A whole JPEG file within the trailer; empty if there is none.
std::string_view gain_map_of(const JpegParts& file);

/// `picture` is a JPEG file without an index of its pictures. This adds one, and the gain map.
std::string with_gain_map(std::string picture, std::string_view gain_map);

}  // namespace planish
