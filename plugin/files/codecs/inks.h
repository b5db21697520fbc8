// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/files/codecs/raster.h"

namespace planish {

/// CMYK of 8 or 16 bits as RGB, in the way that programs show it when it has no profile. babl would
/// take the inks for linear light, and make it far too pale.
Raster without_inks(const Raster& cmyk);

}  // namespace planish
