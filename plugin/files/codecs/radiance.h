// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <memory>
#include <string_view>

namespace planish {

struct RadiancePicture {
  int width = 0;
  int height = 0;
  /// Linear RGB, row by row.
  std::shared_ptr<float> pixels;
};

/// From the bytes of a Radiance .hdr file. GIMP's own loader gives black for most of those, and no
/// error. Throws Error.
RadiancePicture decode_radiance(std::string_view file);

}  // namespace planish
