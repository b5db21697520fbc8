// The segments that precede a JPEG file's pixels.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace planish {

struct JpegSegment {
  /// With the marker and the length.
  std::string_view whole;

  int marker() const { return static_cast<unsigned char>(whole[1]); }
  std::string_view contents() const { return whole.substr(4); }
};

struct JpegParts {
  /// Refers to `file`, which may be anything.
  explicit JpegParts(std::string_view file);

  /// Whether the pixels are followed by the marker that ends a picture.
  bool has_end() const;

  /// The ICC profile; empty if there is none.
  std::string profile() const;

  /// The setting at which libjpeg quantises brightness about as finely.
  int quality() const;

  /// This file, with the resolution, profile, comments, Exif, XMP and IPTC of `other`.
  std::string with_metadata_of(const JpegParts& other) const;

  std::vector<JpegSegment> segments;
  /// From the first scan to the end of the file.
  std::string_view rest;
};

}  // namespace planish
