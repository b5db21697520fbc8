// SPDX-License-Identifier: LGPL-3.0-or-later

// The directories of a TIFF file, which is also the form of Exif.
#pragma once

#include <optional>
#include <vector>

#include "plugin/files/structure/bytes.h"

namespace planish {

enum class TiffTag {
  kSubfileType = 254,
  kWidth = 256,
  kHeight = 257,
  kBitsPerSample = 258,
  kCompression = 259,
  kStripOffsets = 273,
  kOrientation = 274,
  kStripSizes = 279,
  kXResolution = 282,
  kYResolution = 283,
  kTileOffsets = 324,
  kTileSizes = 325,
  kRelatedWidth = 0x1001,
  kRelatedHeight = 0x1002,
  kExifDirectory = 0x8769,
  kSubjectArea = 0x9214,
  kPixelWidth = 0xA002,
  kPixelHeight = 0xA003,
  kInteroperabilityDirectory = 0xA005,
  kFocalPlaneXResolution = 0xA20E,
  kFocalPlaneYResolution = 0xA20F,
  kSubjectLocation = 0xA214,
};

/// Positions count from the start of the file.
struct TiffEntry {
  TiffTag tag;
  std::uint64_t at;
  std::uint64_t count;
  int value_size;
  std::uint64_t values_at;
};

struct TiffDirectory {
  std::vector<TiffEntry> entries;
  /// Of the position of the next directory.
  std::uint64_t link_at = 0;

  /// Null if there is none with a value.
  const TiffEntry* find(TiffTag tag) const;
};

class Tiff {
 public:
  static bool recognises(std::string_view file);

  /// Reads through `bytes`, whose order it sets.
  explicit Tiff(Bytes& bytes);

  /// In Exif, the picture's and then the thumbnail's.
  const std::vector<TiffDirectory>& pages() const { return pages_; }

  /// The directory that `tag` points to; empty if there is none.
  TiffDirectory child(const TiffDirectory& parent, TiffTag tag) const;

  /// A whole number; 0 if there is none.
  std::uint64_t value(const TiffDirectory& directory, TiffTag tag, std::uint64_t index = 0) const;

 private:
  TiffDirectory directory_at(std::uint64_t at) const;

  Bytes& bytes_;
  // Of a position: 8 in BigTIFF.
  int word_ = 4;
  std::vector<TiffDirectory> pages_;
};

}  // namespace planish
