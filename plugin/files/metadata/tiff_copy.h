// SPDX-License-Identifier: LGPL-3.0-or-later

// A TIFF file again, with new pixels in some pages. Every other page, directory and tag is copied
// as it is stored, whether or not we know what it means.
#pragma once

#include <map>
#include <string>

#include "plugin/files/reports/losses.h"

namespace planish {

/// By the position of a page's directory: a file from TiffImage::encoded().
using NewPages = std::map<std::uint64_t, std::string>;

/// Names what would be false with the new pixels, and is left out. Throws Error.
std::string with_new_pages(std::string_view file, const NewPages& pages, Losses& losses);

}  // namespace planish
