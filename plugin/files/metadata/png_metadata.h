// SPDX-License-Identifier: LGPL-3.0-or-later

// The chunks of a PNG file that GIMP does not carry over.
#pragma once

#include <string>

#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/png_chunks.h"

namespace planish {

/// `exported`, which has the values of `original` after filtering, with the original's description
/// of its colours, its texts, and the other chunks that say they may be copied.
std::string with_chunks_of(const PngParts& original, const PngParts& exported);

/// The keywords of the texts that `result` lacks, but for those that hold Exif, IPTC and XMP.
std::vector<std::string> lost_keywords(const PngParts& original, const PngParts& result);

/// Names those that `result` lacks, other than texts and those that GIMP has its own form of.
void name_lost_chunks(const PngParts& original, const PngParts& result, Losses& losses);

}  // namespace planish
