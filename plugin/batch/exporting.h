// SPDX-License-Identifier: LGPL-3.0-or-later

// Saving through GIMP, whose exporters are not taken at their word.
#pragma once

#include "plugin/batch/conversion.h"
#include "plugin/files/disk/partial_file.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Writes `image`, which was loaded from the conversion's input, and names in its losses whatever
/// metadata the file turns out to lack. Throws an Error unless the file is whole.
void export_image(ImageRef image, Conversion& conversion, const PartialFile& result);

}  // namespace planish
