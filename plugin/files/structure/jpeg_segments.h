// SPDX-License-Identifier: LGPL-3.0-or-later

// The segments of a JPEG file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace planish {

struct JpegSegment {
  static constexpr int kFirstApplication = 0xE0;
  static constexpr int kComment = 0xFE;
  static constexpr std::size_t kLongestContents = 65533;

  /// With its marker and its length. Throws Error if `contents` are too long.
  static std::string make(int marker, std::string_view contents);

  int marker;
  std::string_view contents;

  /// An application's segment or a comment, and so no part of the coded pixels.
  bool is_metadata() const { return marker >> 4 == 0xE || marker == kComment; }

  /// Whether it is APPn, and starts with `signature`.
  bool is(int n, std::string_view signature) const {
    return marker == kFirstApplication + n && contents.starts_with(signature);
  }
  bool is_profile() const;
};

/// All 0 if the file has no frame header.
struct JpegFrame {
  int marker = 0;
  int bits = 0;
  int width = 0;
  int height = 0;
  int components = 0;
};

struct JpegParts {
  static constexpr std::string_view kStart = "\xFF\xD8";

  /// Refers to `file`, which may be anything. Stray bytes are passed over, as decoders do.
  explicit JpegParts(std::string_view file);

  JpegFrame frame() const;

  /// The ICC profile; empty if there is none.
  std::string profile() const;

  /// The setting at which libjpeg quantises brightness about as finely.
  int quality() const;

  /// This picture with the segments in `metadata` in place of its own, and without its trailer.
  std::string with_metadata(std::string_view metadata) const;

  /// Up to the end of the picture, those between its scans included.
  std::vector<JpegSegment> segments;
  /// From the first scan to the end of the picture, or of the file if that comes first.
  std::string_view scans;
  bool has_end = false;
  /// What follows the picture.
  std::string_view trailer;
};

}  // namespace planish
