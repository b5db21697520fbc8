// SPDX-License-Identifier: LGPL-3.0-or-later

// Photoshop's image resources, in which JPEG files also keep IPTC.
#pragma once

#include <string>

#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/orientation.h"

namespace planish {

/// Without their thumbnails, and with the resolution turned. What is not understood stays.
std::string updated_resources(std::string_view resources, Orientation orientation);

/// Names those that GIMP does not carry over. It loads paths and guides only from a PSD file.
void name_resources(std::string_view resources, bool has_loaded_paths, Losses& losses);

}  // namespace planish
