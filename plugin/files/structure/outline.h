// SPDX-License-Identifier: LGPL-3.0-or-later

// What a picture file says of its own size and length, in every format that says it plainly.
// Loaders believe the first, and make up what the second lacks; exporters leave files cut short and
// report success.
#pragma once

#include <cstdint>
#include <string_view>

namespace planish {

struct Outline {
  /// 0 if not known.
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  /// No whole file that starts like this one is shorter.
  std::uint64_t least_length = 0;
  bool is_animated = false;
};

/// `file` may be anything, or only the start of a file. Its contents decide the format, and
/// `extension` only where a format has no signature.
Outline outline_of(std::string_view file, std::string_view extension);

}  // namespace planish
