// SPDX-License-Identifier: LGPL-3.0-or-later

// Carrying a JPEG file's metadata over to its result. It is the owner's, so only what would
// otherwise be false is changed, and that where it stands.
#pragma once

#include "plugin/files/codecs/packed.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/jpeg_segments.h"

namespace planish {

/// By Exif, or else by XMP.
Orientation orientation_of(const JpegParts& file);

/// Names what `file` carries beside its picture and its tags, which the result does not keep.
void name_attachments(const JpegParts& file, Losses& losses, GainMap gain_map = GainMap::kDropped);

/// Names the segments that only a JPEG file can hold.
void name_private_segments(const JpegParts& file, Losses& losses);

/// The segments for a result whose pixels are `picture`: those of `original`, filtered and upright.
/// Beside a gain map that is kept, they lie as they were stored, as that cannot be turned.
/// If the pixels are in the colours of a `converted` file, they get its profile. Throws Error.
std::string metadata_for(const JpegParts& original, const Packed& picture, Losses& losses,
                         const JpegParts* converted = nullptr,
                         GainMap gain_map = GainMap::kDropped);

}  // namespace planish
