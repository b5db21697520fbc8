// SPDX-License-Identifier: LGPL-3.0-or-later

// From one file to another through GIMP's loaders and exporters. Only on the main thread.
#pragma once

#include "plugin/batch/conversion.h"
#include "plugin/files/disk/partial_file.h"
#include "plugin/procedures/drawable.h"

namespace planish {

/// Calls `use` with what a file shows, as one layer, which goes afterwards. Throws Error.
void with_picture_of(const std::string& path, const std::function<void(DrawableRef)>& use);

/// Filters every layer of the input, and writes `result` in the format of its extension. Throws
/// Error.
void convert_through_gimp(Conversion& conversion, const PartialFile& result,
                          const Progress& progress);

}  // namespace planish
