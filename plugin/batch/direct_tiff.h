// SPDX-License-Identifier: LGPL-3.0-or-later

// From TIFF to TIFF without GIMP's loader and exporter, so that every page, channel and tag stays.
// Only on the main thread.
#pragma once

#include "plugin/batch/conversion.h"
#include "plugin/files/disk/partial_file.h"

namespace planish {

/// Filters each picture in the file, and makes its small copies again. Throws Error.
void convert_tiff(Conversion& conversion, const PartialFile& result, const Progress& progress);

}  // namespace planish
