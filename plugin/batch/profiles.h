// SPDX-License-Identifier: LGPL-3.0-or-later

// The colour profiles of the batch's images. Each throws Error.
#pragma once

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/codecs/raster.h"
#include "plugin/files/inspection/contents.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Null unless `icc` is a profile for grey, or for RGB, as asked.
Owned<GimpColorProfile> profile_from(const std::string& icc, bool is_grey);

/// Null unless `icc` is a profile for CMYK.
const Babl* ink_space(const std::string& icc);

bool has_profile(ImageRef image);

/// Also if it has no profile.
bool is_in_srgb(ImageRef image);

/// Gives the image the profile or colour space of its file, where GIMP's loader has overlooked it.
void assign_colours(ImageRef image, const Contents& contents);

/// RGBA, from floats with alpha as the image stores them. They are converted here, and by lcms:
/// babl 0.1.98 can crash after half a dozen profiles, and would take GIMP 2.10 with it.
std::vector<float> in_srgb(ImageRef image, const Raster& values);

/// Takes an image in linear light to sRGB's curve, in the same primaries.
void convert_to_curve(ImageRef image);

/// Its pixels change, and it is left without a profile.
void convert_to_srgb(ImageRef image);

}  // namespace planish
