// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

#include "plugin/files/codecs/packed.h"

namespace planish {

/// Overwrites each JPEG file within `block` by a small copy of `picture`, padded to the same
/// length. So it needs no knowledge of where a camera keeps its previews, and moves nothing.
void renew_thumbnails(std::string& block, const Packed& picture);

/// Whether a JPEG file starts in `block`, whether or not it ends there.
bool holds_a_picture(std::string_view block);

}  // namespace planish
