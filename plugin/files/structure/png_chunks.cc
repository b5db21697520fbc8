// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/png_chunks.h"

#include <array>

#include "plugin/files/structure/bytes.h"

namespace planish {

// The checksum is the CRC-32 of the type and the contents.
bool PngChunk::is_intact() const {
  static constexpr auto kTable = [] {
    std::array<std::uint32_t, 256> table = {};
    for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
      table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit)
        table[byte] = table[byte] >> 1 ^ (table[byte] & 1) * 0xEDB88320;
    }
    return table;
  }();
  std::uint32_t sum = ~std::uint32_t{0};
  for (const std::string_view part : {type, contents}) {
    for (const unsigned char byte : part) sum = sum >> 8 ^ kTable[(sum ^ byte) & 255];
  }
  return ~sum == Bytes(whole).number(8 + contents.size(), 4);
}

std::string_view PngChunk::keyword() const {
  constexpr std::size_t kLongest = 79;
  if (type != "tEXt" && type != "zTXt" && type != "iTXt") return "";
  return contents.substr(0, std::min(contents.find('\0'), kLongest));
}

PngParts::PngParts(std::string_view file) {
  if (!file.starts_with(kStart.substr(0, 4))) return;
  Bytes bytes(file);
  std::uint64_t at = kStart.size();
  while (at < file.size() && (chunks.empty() || chunks.back().type != "IEND")) {
    const std::uint64_t length = bytes.number(at, 4);
    chunks.push_back(
        {bytes.text(at + 4, 4), bytes.text(at + 8, length), bytes.text(at, 12 + length)});
    at += 12 + length;
  }
  trailer = bytes.text(at, file.size());
}

std::string_view PngParts::find(std::string_view type) const {
  const auto chunk = std::ranges::find(chunks, type, &PngChunk::type);
  return chunk != chunks.end() ? chunk->contents : "";
}

}  // namespace planish
