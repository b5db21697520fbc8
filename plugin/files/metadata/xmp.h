// SPDX-License-Identifier: LGPL-3.0-or-later

// XMP, where a result's must differ from its original's.
#pragma once

#include <string>

#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/orientation.h"

namespace planish {

enum class GainMap { kDropped, kKept };

Orientation xmp_orientation(std::string_view packet);

/// For the filtered, upright form of a picture that was stored at this size. Regions and sizes are
/// turned. Thumbnails go, and so does what describes a part that no result has.
std::string updated_xmp(std::string_view packet, Orientation orientation, int width, int height,
                        Losses& losses, GainMap gain_map = GainMap::kDropped);

/// Whether a property goes, by its namespace or its usual prefix, and its name.
bool is_obsolete_xmp(std::string_view space, std::string_view name, Orientation orientation,
                     Losses& losses);

}  // namespace planish
