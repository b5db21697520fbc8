// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/psd.h"

#include <glib.h>

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/extensions.h"

namespace planish {
namespace {

using namespace std::string_view_literals;
using Size = std::uint64_t;

// Each is a signature, a key, a length and its contents. Writers differ in how they pad those.
std::vector<PsdLayer::Block> blocks_in(std::string_view all, bool is_large) {
  Bytes bytes(all);
  const auto starts_at = [&](Size at) { return is_one_of(bytes.text(at, 4), {"8BIM", "8B64"}); };
  std::vector<PsdLayer::Block> blocks;
  for (Size at = 0; starts_at(at);) {
    const std::string_view key = bytes.text(at + 4, 4);
    const int word =
        is_large && is_one_of(key, {"LMsk", "Lr16", "Lr32", "Layr", "Mt16", "Mt32", "Mtrn", "Alph",
                                    "FMsk", "lnk2", "FEid", "FXid", "PxSD"})
            ? 8
            : 4;
    const Size length = bytes.number(at + 8, word);
    blocks.push_back({key, bytes.text(at + 8 + word, length)});
    at += 8 + word + length;
    for (int padding = 0; padding < 3 && !starts_at(at); ++padding) ++at;
  }
  return blocks;
}

std::string unicode_name(std::string_view block) {
  constexpr Size kLongest = 255;
  Bytes bytes(block);
  std::vector<gunichar2> units(std::min(bytes.number(0, 4), kLongest) + 1);
  for (Size n = 0; n + 1 < units.size(); ++n) units[n] = bytes.number(4 + 2 * n, 2);
  return take_string(g_utf16_to_utf8(units.data(), -1, nullptr, nullptr, nullptr));
}

// `rest` is a mask, the ranges, a name and the blocks.
void read_rest_of_layer(std::string_view rest, bool is_large, PsdLayer& layer) {
  Bytes bytes(rest);
  Size at = 4 + bytes.number(0, 4);
  const std::string_view ranges = bytes.text(at + 4, bytes.number(at, 4));
  for (std::size_t n = 0; n < ranges.size(); n += 4) {
    layer.has_blend_ranges |= ranges.substr(n, 4) != "\0\0\xFF\xFF"sv;
  }
  at += 4 + ranges.size();
  layer.name = bytes.text(at + 1, bytes.number(at, 1));
  at += (layer.name.size() + 4) / 4 * 4;
  layer.blocks = blocks_in(bytes.text(at, rest.size()), is_large);
  for (const auto& [key, contents] : layer.blocks) {
    if (key == "luni") layer.name = unicode_name(contents);
    if (key == "lsct" || key == "lsdk") layer.is_divider = Bytes(contents).number(0, 4) != 0;
  }
}

void read_layers(std::string_view records, PsdParts& psd) {
  Bytes bytes(records);
  const auto count = static_cast<std::int16_t>(bytes.number(0, 2));
  psd.has_alpha |= count < 0;
  Size at = 2;
  for (int n = 0; n < std::abs(count) && at < records.size(); ++n) {
    // Past its rectangle, and the number and length of each channel.
    at += 18 + bytes.number(at + 16, 2) * (psd.is_large ? 10 : 6);
    PsdLayer& layer = psd.layers.emplace_back();
    layer.blend_mode = bytes.text(at + 4, 4);
    layer.is_clipped = bytes.number(at + 9, 1) != 0;
    const Size length = bytes.number(at + 12, 4);
    read_rest_of_layer(bytes.text(at + 16, length), psd.is_large, layer);
    at += 16 + length;
  }
}

// The layers, a mask for all, and blocks. Layers of more than 8 bits are in one of those instead.
void read_layer_section(std::string_view section, PsdParts& psd) {
  Bytes bytes(section);
  const int word = psd.is_large ? 8 : 4;
  read_layers(bytes.text(word, bytes.number(0, word)), psd);
  Size at = word + bytes.number(0, word);
  if (bytes.text(at, 4) != "8BIM") at += 4 + bytes.number(at, 4);
  for (const auto& [key, contents] : blocks_in(bytes.text(at, section.size()), psd.is_large)) {
    if (is_one_of(key, {"Layr", "Lr16", "Lr32"})) read_layers(contents, psd);
    psd.has_alpha |= is_one_of(key, {"Mtrn", "Mt16", "Mt32"});
  }
}

}  // namespace

// Each is a signature, a number, a name and its contents. The last two are padded to even lengths.
std::vector<PsdResource> psd_resources(std::string_view resources) {
  const auto even = [](Size count) { return count + count % 2; };
  Bytes bytes(resources);
  std::vector<PsdResource> found;
  for (Size at = 0; at < bytes.size(); at += found.back().whole.size()) {
    const Size head = 6 + even(1 + bytes.number(at + 6, 1)) + 4;
    const Size size = bytes.number(at + head - 4, 4);
    if (at + head + size > bytes.size()) break;
    found.push_back({bytes.text(at, 4) == "8BIM" ? bytes.number(at + 4, 2) : 0,
                     bytes.text(at + head, size), bytes.text(at, head + even(size))});
  }
  return found;
}

PsdParts::PsdParts(std::string_view file) {
  constexpr Size kVersionInfo = 1057;
  if (!file.starts_with(kStart)) return;
  Bytes bytes(file);
  is_large = bytes.number(4, 2) == 2;
  channels = static_cast<int>(bytes.number(12, 2));
  height = bytes.number(14, 4);
  width = bytes.number(18, 4);
  bits = static_cast<int>(bytes.number(22, 2));
  mode = static_cast<Mode>(bytes.number(24, 2));

  Size at = 26;
  const auto next_section = [&](int word) {
    const Size length = bytes.number(at, word);
    at += word + length;
    return bytes.text(at - length, length);
  };
  next_section(4);
  resources = next_section(4);
  read_layer_section(next_section(is_large ? 8 : 4), *this);
  has_alpha = has_alpha && channels > colours();
  const bool is_blank = Bytes(resource(kVersionInfo)).text(4, 1) == "\0"sv && !layers.empty();
  if (!is_blank) merged = bytes.text(at, file.size());
}

std::string_view PsdParts::resource(std::uint64_t number) const {
  const std::vector<PsdResource> all = psd_resources(resources);
  const auto found = std::ranges::find(all, number, &PsdResource::number);
  return found != all.end() ? found->contents : "";
}

}  // namespace planish
