// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/photoshop.h"

#include "plugin/files/structure/bytes.h"

namespace planish {

// Each is a signature, a number, a name and its data. The last two are padded to even lengths.
std::string updated_resources(std::string_view resources, Orientation orientation) {
  constexpr std::uint64_t kResolution = 0x3ED;
  constexpr std::uint64_t kOldThumbnail = 0x409;
  constexpr std::uint64_t kThumbnail = 0x40C;
  const auto even = [](std::uint64_t count) { return count + count % 2; };

  Bytes bytes(resources);
  std::string result;
  std::uint64_t at = 0;
  while (at < bytes.size()) {
    const std::uint64_t number = bytes.text(at, 4) == "8BIM" ? bytes.number(at + 4, 2) : 0;
    const std::uint64_t head = 6 + even(1 + bytes.number(at + 6, 1)) + 4;
    const std::uint64_t size = bytes.number(at + head - 4, 4);
    if (at + head + size > bytes.size()) break;
    std::string resource(bytes.text(at, head + even(size)));
    at += resource.size();
    if (number == kResolution && size == 16 && orientation.transposes()) {
      char* const across = resource.data() + head;
      std::swap_ranges(across, across + 8, across + 8);
    }
    if (number != kThumbnail && number != kOldThumbnail) result += resource;
  }
  return result.append(resources.substr(at));
}

}  // namespace planish
