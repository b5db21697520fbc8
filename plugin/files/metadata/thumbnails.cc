// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/thumbnails.h"

#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/structure/jpeg_segments.h"

namespace planish {
namespace {

// From `at` on. Some cameras overwrite a preview's first byte, so that is not looked at.
std::size_t find_picture(std::string_view block, std::size_t at) {
  for (at = block.find("\xD8\xFF", at + 1); at != std::string_view::npos && at + 3 < block.size();
       at = block.find("\xD8\xFF", at + 1)) {
    const auto marker = static_cast<unsigned char>(block[at + 2]);
    const bool is_short = static_cast<unsigned char>(block[at + 3]) < 2;
    if (marker == 0xE1 || (is_short && (marker == 0xDB || marker == 0xC0 || marker == 0xC4 ||
                                        marker == 0xDD || marker == 0xFE || marker >> 4 == 0xE))) {
      return at - 1;
    }
  }
  return std::string_view::npos;
}

// Empty if none fits.
std::string thumbnail_within(std::size_t room, const Packed& picture, int long_side) {
  for (; long_side >= 8; long_side /= 2) {
    const Packed small = reduced(picture, long_side);
    for (const int quality : {85, 70, 50, 25}) {
      JpegSettings settings(quality, 0);
      settings.is_progressive = false;
      if (std::string file = encode_jpeg(small, settings); file.size() <= room) return file;
    }
  }
  return "";
}

}  // namespace

void renew_thumbnails(std::string& block, const Packed& picture) {
  constexpr int kLargestPreview = 1024;
  for (std::size_t at = 0; (at = find_picture(block, at)) != std::string::npos; ++at) {
    const std::string old = '\xFF' + block.substr(at + 1);
    const JpegParts parts(old);
    const JpegFrame frame = parts.frame();
    const bool is_picture = frame.bits == 8 && (frame.components == 1 || frame.components == 3);
    if (!is_picture || !parts.has_end || parts.scans.empty()) continue;
    const std::size_t room = old.size() - parts.trailer.size();
    std::string file = thumbnail_within(
        room, picture, std::min(std::max(frame.width, frame.height), kLargestPreview));
    file.resize(room);
    block.replace(at + 1, room - 1, file, 1);
    at += room - 1;
  }
}

bool holds_a_picture(std::string_view block) {
  for (std::size_t at = 0; (at = find_picture(block, at)) != std::string::npos; ++at) {
    if (block[at] == '\xFF') return true;
  }
  return false;
}

}  // namespace planish
