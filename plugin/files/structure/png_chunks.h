// SPDX-License-Identifier: LGPL-3.0-or-later

// The chunks of a PNG file. Each is its length, its type, its contents and a checksum.
#pragma once

#include <string_view>
#include <vector>

namespace planish {

struct PngChunk {
  std::string_view type;
  std::string_view contents;
  std::string_view whole;

  bool is_intact() const;

  /// Of a text chunk; empty for any other.
  std::string_view keyword() const;
};

struct PngParts {
  static constexpr std::string_view kStart = "\x89PNG\r\n\x1A\n";

  /// Refers to `file`, which may be anything.
  explicit PngParts(std::string_view file);

  /// The contents of the first chunk of this type; empty if there is none.
  std::string_view find(std::string_view type) const;

  std::vector<PngChunk> chunks;
  /// What follows the last.
  std::string_view trailer;
};

}  // namespace planish
