// SPDX-License-Identifier: LGPL-3.0-or-later

// CIELAB as TIFF and Photoshop store it: three integers, of which a and b are offset by half their
// range here.
#pragma once

#include "plugin/files/codecs/raster.h"

namespace planish {

/// From 8 or 16 bits to floats.
void decode_lab(Raster& raster);

/// The reverse.
void encode_lab(Raster& raster, Raster::Type type);

}  // namespace planish
