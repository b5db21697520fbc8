// SPDX-License-Identifier: LGPL-3.0-or-later

// Opening a file as an image in GIMP, whose loaders are not taken at their word.
#pragma once

#include "plugin/batch/conversion.h"
#include "plugin/batch/images.h"

namespace planish {

/// Upright, in grey or RGB, and with the colours that the file states. Of a TIFF, it is the first
/// picture. `findings` gets what the image lacks. Throws an Error rather than give a wrong picture.
OwnedImage open_picture(const PictureFile& file, Findings& findings);

/// The same for a preview, sooner, as it is not decoded a second time to check it.
OwnedImage glance_at_picture(const PictureFile& file);

}  // namespace planish
