// SPDX-License-Identifier: LGPL-3.0-or-later

// Small files, made byte by byte.
#pragma once

#include <map>
#include <string>

#include "plugin/files/codecs/packed.h"
#include "plugin/files/structure/bytes.h"

namespace planish::test {

/// Noise around `level`.
Packed noisy_picture(int width, int height, int level = 128);

std::string jpeg_of(const Packed& pixels, bool is_progressive = false);

/// Turned by 6, at 300 by 150 dots an inch, with a subject, a maker note that holds a dark preview,
/// and a dark thumbnail.
std::string camera_exif(ByteOrder order);

/// `properties` are the attributes of a description, a ">", and its elements.
std::string xmp_with(std::string_view properties);

/// 64 by 48, with this Exif, XMP with a face, and Photoshop's resources.
std::string camera_jpeg(ByteOrder order = ByteOrder::kLittle);

/// A whole file of 4 by 2 pixels in each format that has an outline, by its extension. Only the
/// structure is right.
std::map<std::string, std::string> outlined_files();

}  // namespace planish::test
