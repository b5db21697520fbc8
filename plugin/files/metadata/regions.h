// SPDX-License-Identifier: LGPL-3.0-or-later

// Turning what XMP says of sizes, and of places such as faces.
#pragma once

#include <map>
#include <string>

#include "plugin/files/structure/orientation.h"

namespace planish {

/// The simple properties of one XMP structure, by their names without a prefix.
using XmpFields = std::map<std::string, std::string, std::less<>>;

/// Gives a polygon's vertex the unit of the structure that it lies in.
void inherit_unit(const XmpFields& outer, XmpFields& inner);

/// The fields that change when a picture of this stored size is turned upright, with their new
/// values. It knows the regions of the Metadata Working Group, ACDSee, Microsoft and the IPTC, and
/// XMP's copies of Exif's sizes.
XmpFields turned_fields(const XmpFields& fields, Orientation orientation, int width, int height);

}  // namespace planish
