// SPDX-License-Identifier: LGPL-3.0-or-later

// What each picture in a TIFF file is for.
#pragma once

#include "plugin/files/structure/orientation.h"
#include "plugin/files/structure/tiff.h"

namespace planish {

struct TiffPage {
  enum class Role {
    kPicture,
    /// A thumbnail, or a level of a pyramid.
    kSmallCopy,
    /// A film scanner's record of the dust.
    kInfrared,
    /// Laid out as that is, but it might be a second page.
    kPerhapsInfrared,
    kGainMap,
    /// A mask, a depth map, or a directory without pixels.
    kOther,
  };

  TiffDirectory directory;
  Role role = Role::kPicture;
  /// Its own, or else those of the page that it hangs from.
  std::string_view profile;
  Orientation orientation;
};

/// Each is followed by those in its subdirectories.
std::vector<TiffPage> tiff_pages(const Tiff& tiff);

}  // namespace planish
