// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>

#include "plugin/files/codecs/raster.h"
#include "plugin/files/structure/psd.h"

namespace planish {

/// What Photoshop made of the layers, with every adjustment and style. Empty if the file has no
/// such picture, or has it as a bitmap, with a palette, or zipped.
std::optional<Raster> decode_merged(const PsdParts& psd);

}  // namespace planish
