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
  kPhotometric = 262,
  kStripOffsets = 273,
  kOrientation = 274,
  kSamplesPerPixel = 277,
  kStripSizes = 279,
  kXResolution = 282,
  kYResolution = 283,
  kPageNumber = 297,
  kTileOffsets = 324,
  kTileSizes = 325,
  kSubdirectories = 330,
  kSampleFormat = 339,
  kJpegOffset = 513,
  kJpegSize = 514,
  kRelatedWidth = 0x1001,
  kRelatedHeight = 0x1002,
  kPhotoshopResources = 0x8649,
  kExifDirectory = 0x8769,
  kProfile = 0x8773,
  kGpsDirectory = 0x8825,
  kSubjectArea = 0x9214,
  kMakerNote = 0x927C,
  kPhotoshopLayers = 0x935C,
  kPixelWidth = 0xA002,
  kPixelHeight = 0xA003,
  kInteroperabilityDirectory = 0xA005,
  kFocalPlaneXResolution = 0xA20E,
  kFocalPlaneYResolution = 0xA20F,
  kSubjectLocation = 0xA214,
  kDngVersion = 0xC612,
  kCredentials = 0xCD41,
};

/// The tags that give the positions of a page's coded pixels, and those that give their sizes.
inline constexpr std::pair<TiffTag, TiffTag> kTiffDataTags[] = {
    {TiffTag::kStripOffsets, TiffTag::kStripSizes},
    {TiffTag::kTileOffsets, TiffTag::kTileSizes},
    {TiffTag::kJpegOffset, TiffTag::kJpegSize}};

/// Positions count from the start of the file.
struct TiffEntry {
  TiffTag tag;
  std::uint64_t at;
  std::uint64_t count;
  int value_size;
  std::uint64_t values_at;
  int type;

  /// Whether its values are the positions of further directories.
  bool leads_to_directories() const;
};

struct TiffDirectory {
  std::vector<TiffEntry> entries;
  std::uint64_t at = 0;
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

  /// The directory at this position, and those that it links to in turn.
  std::vector<TiffDirectory> chain_at(std::uint64_t at) const;

  /// Of a position: 8 in BigTIFF.
  int word() const { return word_; }

  /// A tag's values as they are stored; empty if there is none.
  std::string_view stored(const TiffDirectory& directory, TiffTag tag) const;

  /// A whole number; 0 if there is none.
  std::uint64_t value(const TiffDirectory& directory, TiffTag tag, std::uint64_t index = 0) const;

 private:
  TiffDirectory directory_at(std::uint64_t at) const;

  Bytes& bytes_;
  int word_ = 4;
  // Only overlapping directories have more entries than fit in the file. Those could take any time.
  mutable std::uint64_t entries_left_ = bytes_.size() + 4096;
  std::vector<TiffDirectory> pages_;
};

}  // namespace planish
