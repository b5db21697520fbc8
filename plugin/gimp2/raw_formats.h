// SPDX-License-Identifier: LGPL-3.0-or-later

// Two formats that are only a header and the pixels, and that GIMP 2.10 cannot write from a batch:
// its PFM exporter then writes integers, and its TGA exporter wants a display.
#pragma once

#include <gegl.h>

#include <string>

namespace planish {

/// Linear floats, without alpha.
std::string to_pfm(GeglBuffer* pixels);

/// Eight bits, uncompressed. Throws Error for a picture that is too large for the format.
std::string to_tga(GeglBuffer* pixels);

}  // namespace planish
