// SPDX-License-Identifier: LGPL-3.0-or-later

// What a picture file says of its own size and length, in every format that says it plainly.
// Loaders believe the first, and make up what the second lacks; exporters leave files cut short and
// report success.
#pragma once

#include <cstdint>
#include <string_view>

namespace planish {

enum class Format {
  kOther,
  kBmp,
  kGif,
  kHeif,
  kJpeg,
  kJpegXl,
  kNetpbm,
  kOpenExr,
  kPng,
  kPsd,
  kQoi,
  kRadiance,
  kTga,
  kTiff,
  kWebp,
  kXcf,
  kZip,
};

struct Outline {
  /// 0 if not known.
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  /// No whole file that starts like this one is shorter.
  std::uint64_t least_length = 0;
  bool is_animated = false;
  Format format = Format::kOther;
};

/// The contents decide, and `extension` only where a format has no signature.
Format format_of(std::string_view file, std::string_view extension);

/// `file` may be anything. Of only the start of a file, the length cannot be told.
Outline outline_of(std::string_view file, std::string_view extension);

}  // namespace planish
