// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/second_opinion.h"

#include "plugin/files/codecs/stb.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/files/structure/png_chunks.h"

namespace planish {

std::optional<Packed> decode_with_stb(std::string_view file, std::string_view extension) {
  constexpr std::uint64_t kTgaFromRight = 0x10;
  const bool is_tga = extension == "tga" && (Bytes(file).number(17, 1) & kTgaFromRight) == 0;
  if (file.size() > INT32_MAX ||
      !(is_tga || file.starts_with(PngParts::kStart) || file.starts_with("BM"))) {
    return {};
  }
  int width = 0;
  int height = 0;
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
      stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(file.data()),
                            static_cast<int>(file.size()), &width, &height, nullptr, 4),
      stbi_image_free);
  if (!pixels || width <= 0 || height <= 0) return {};
  Packed picture(width, height, 4);
  std::copy_n(pixels.get(), std::size_t{4} * width * height, picture.bytes.get());
  return picture;
}

bool look_alike(const Packed& one, const Packed& other) {
  constexpr int kCells = 16;
  // Decoders round differently, and enlarge a JPEG's colours in several ways.
  constexpr int kMostLevels = 4;
  if (one.width != other.width || one.height != other.height) return false;
  const Packed small[] = {reduced(one, kCells), reduced(other, kCells)};
  int excess = 0;
  for (int y = 0; y < small[0].height; ++y) {
    for (int x = 0; x < small[0].width; ++x) {
      const auto is_opaque = [&](const Packed& each) {
        return each.channels % 2 == 1 || each.at(x, y)[each.channels - 1] == UINT8_MAX;
      };
      if (!std::ranges::all_of(small, is_opaque)) continue;
      for (int c = 0; c < 3; ++c) {
        const auto value = [&](const Packed& each) {
          return each.at(x, y)[each.channels < 3 ? 0 : c];
        };
        excess += std::abs(value(small[0]) - value(small[1])) - kMostLevels;
      }
    }
  }
  return excess <= 0;
}

}  // namespace planish
