// Exif and XMP, where a result's must differ from its original's.
#pragma once

#include <string>

#include "plugin/batch/image_files.h"

namespace planish {

/// What a file's tags say of it. Any thread may ask.
struct FileTags {
  /// A file whose tags cannot be read has none.
  static FileTags of(const std::string& path);

  /// Exif's number, from 1 (upright) to 8.
  int orientation = 1;
  /// A phone has appended a video, a depth map or an HDR gain map, which no result keeps.
  bool has_attachment = false;
  bool has_thumbnail = false;
  /// Of a TIFF's pages, those that are only small copies of the first.
  int reduced_pages = 0;
};

/// Removes the tags that announce an attachment.
void forget_attachment(ImageRef image);

/// The same in a JPEG file whose pixels are new, upright and of this size. The old thumbnail goes
/// too. Any thread may call it. Throws Error.
void update_jpeg_tags(const std::string& path, int width, int height);

}  // namespace planish
