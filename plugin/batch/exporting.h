// SPDX-License-Identifier: LGPL-3.0-or-later

// Saving through GIMP, whose exporters are not taken at their word.
#pragma once

#include "plugin/batch/comparing.h"
#include "plugin/batch/conversion.h"
#include "plugin/files/disk/partial_file.h"

namespace planish {

/// What an image had before it was filtered.
struct Original {
  Inventory inventory;
  Depth depth;
  bool has_highlights;
};

/// Writes `image`, which was loaded from the conversion's input, and opens the file again. Names in
/// the losses whatever that turns out to lack. Throws an Error unless it is whole and looks right.
void export_image(ImageRef image, const Original& original, Conversion& conversion,
                  const PartialFile& result);

}  // namespace planish
