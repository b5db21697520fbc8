// SPDX-License-Identifier: LGPL-3.0-or-later

// The boxes of HEIF, AVIF and JPEG XL's container. Each is its length, its type and its contents.
#pragma once

#include <vector>

#include "plugin/files/structure/bytes.h"

namespace planish {

struct Box {
  std::string_view type;
  std::string_view contents;
};

/// Those side by side in `bytes`. Whatever follows them and is no box comes last, without a type.
inline std::vector<Box> boxes_in(Bytes& bytes) {
  const auto is_letter = [](char each) { return each >= ' ' && each <= '~'; };
  std::vector<Box> boxes;
  std::uint64_t at = 0;
  while (at + 8 <= bytes.size() && std::ranges::all_of(bytes.text(at + 4, 4), is_letter)) {
    const std::uint64_t stated = bytes.number(at, 4);
    const std::uint64_t head = stated == 1 ? 16 : 8;
    const std::uint64_t length = stated == 0   ? bytes.size() - at
                                 : stated == 1 ? bytes.number(at + 8, 8)
                                               : stated;
    if (length < head) break;
    boxes.push_back({bytes.text(at + 4, 4), bytes.text(at + head, length - head)});
    at += length;
  }
  if (at < bytes.size()) boxes.push_back({"", bytes.all().substr(at)});
  return boxes;
}

/// Those in `contents`, after its first `skipped` bytes.
inline std::vector<Box> boxes_in(std::string_view contents, std::size_t skipped = 0) {
  Bytes bytes(contents.substr(std::min(skipped, contents.size())));
  return boxes_in(bytes);
}

/// Empty if there is none.
inline std::string_view contents_of(const std::vector<Box>& boxes, std::string_view type) {
  const auto box = std::ranges::find(boxes, type, &Box::type);
  return box != boxes.end() ? box->contents : "";
}

}  // namespace planish
