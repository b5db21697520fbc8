// SPDX-License-Identifier: LGPL-3.0-or-later

// The formats that are a header and then pixels: BMP, TGA, Netpbm, Radiance and OpenEXR.
#include <bit>
#include <sstream>

#include "filters/settings/messages.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/structure/outline.h"

namespace planish {
namespace {

using namespace std::string_view_literals;
using Size = std::uint64_t;

// The X, Y and Z of each primary, and each channel's gamma.
void read_bmp_calibration(Bytes& bytes, Contents& contents) {
  ColourSpace space = {.gamma = bytes.number(114, 4) / 65536.0};
  for (int c = 0; c < 3; ++c) {
    const auto part = [&](int n) {
      return static_cast<double>(bytes.number(74 + 12 * c + 4 * n, 4));
    };
    const double sum = part(0) + part(1) + part(2);
    if (sum == 0) return;
    for (int n = 0; n < 2; ++n) space.points[2 + 2 * c + n] = part(n) / sum;
  }
  contents.space = space;
}

// A name, and 16 bytes that start with its type.
void read_exr_channels(std::string_view list, Contents& contents) {
  constexpr Size kHalf = 1;
  Bytes bytes(list, ByteOrder::kLittle);
  for (Size at = 0; bytes.number(at, 1) != 0; at += 16) {
    const std::string_view name = list.substr(at, list.find('\0', at) - at);
    at += name.size() + 1;
    if (is_one_of(name, {"R", "G", "B", "Y"})) {
      contents.bits = std::max(contents.bits, bytes.number(at, 4) == kHalf ? 16 : 32);
    } else if (name == "RY" || name == "BY") {
      contents.colours = Contents::Colours::kUnknown;
    } else if (name != "A") {
      contents.unloaded.add_unknown(name);
    }
  }
  if (contents.bits == 0) contents.colours = Contents::Colours::kUnknown;
}

}  // namespace

void read_bmp(std::string_view file, Contents& contents) {
  constexpr Size kVersion4 = 108;
  Bytes bytes(file, ByteOrder::kLittle);
  const Size header = bytes.number(14, 4);
  const bool has_masks = header >= 40 && is_among(bytes.number(30, 4), {3, 6});
  contents.bits = has_masks ? std::max(std::popcount(bytes.number(54, 4)), 8) : 8;
  // The names are stored backwards.
  const std::string_view kind = header >= kVersion4 ? bytes.text(70, 4) : "BGRs";
  if (kind == "DEBM" && header > kVersion4) {
    contents.profile = bytes.text(14 + bytes.number(126, 4), bytes.number(130, 4));
    contents.add_profile(contents.profile);
  } else if (kind == "\0\0\0\0"sv) {
    read_bmp_calibration(bytes, contents);
  } else if (kind == "KNIL") {
    contents.unloaded.add(Part::kProfile);
  }
  const Size length = bytes.number(2, 4);
  if (length >= outline_of(file, "").least_length && contents.profile.empty()) {
    contents.unloaded.add_trailer(bytes.text(length, file.size()));
  }
}

void read_tga(std::string_view file, Contents& contents) {
  constexpr Size kFooter = 26;
  Bytes bytes(file, ByteOrder::kLittle);
  contents.bits = 8;
  const auto has_text = [&](Size at, Size length) {
    return bytes.text(at, length).find_first_not_of("\0 "sv) != std::string_view::npos;
  };
  bool has_notes = has_text(18, bytes.number(0, 1));
  if (file.size() >= kFooter && file.ends_with("TRUEVISION-XFILE.\0"sv)) {
    const Size more = bytes.number(file.size() - kFooter, 4);
    // The author and comments, the job, a gamma, and a table of corrections.
    has_notes |= more != 0 &&
                 (has_text(more + 2, 365) || has_text(more + 379, 41) || has_text(more + 478, 8));
    has_notes |= bytes.number(file.size() - kFooter + 4, 4) != 0;
  } else {
    contents.unloaded.add_trailer(bytes.text(outline_of(file, "tga").least_length, file.size()));
  }
  if (has_notes) contents.unloaded.add(Part::kMetadata);
}

void read_netpbm(std::string_view file, Contents& contents) {
  const char kind = file[1];
  contents.is_float = kind == 'F' || kind == 'f';
  std::istringstream header(std::string(file.substr(2, 1 << 16)));
  std::string word;
  for (int numbers = kind == '1' || kind == '4' ? 2 : 3; numbers > 0 && header >> word;) {
    if (!word.starts_with('#')) {
      --numbers;
    } else if (std::getline(header, word) && !contains(word, "GIMP")) {
      contents.unloaded.add(Part::kMetadata);
    }
  }
  const bool is_deep = kind != '1' && kind != '4' && read_number(word).value_or(0) > UINT8_MAX;
  contents.bits = contents.is_float ? 32 : is_deep ? 16 : 8;
  if (kind > '3')
    contents.unloaded.add_trailer(Bytes(file).text(outline_of(file, "").least_length, file.size()));
}

void read_radiance(std::string_view file, Contents& contents) {
  // Its shared exponent leaves less than half precision has.
  contents.bits = 8;
  contents.is_float = true;
  std::istringstream header(std::string(file.substr(0, file.find("\n\n"))));
  for (std::string line; std::getline(header, line);) {
    if (line.starts_with("PRIMARIES=")) {
      std::istringstream numbers(line.substr(line.find('=') + 1));
      ColourSpace& space = contents.space.emplace(ColourSpace{.gamma = 1});
      // White comes last here.
      std::string word;
      for (std::size_t n = 0; n < 8 && numbers >> word; ++n)
        space.points[(n + 2) % 8] = read_number(word).value_or(0);
    } else if (!line.starts_with("FORMAT=") && !line.starts_with("#?") &&
               !line.starts_with("SOFTWARE=") && !contains(line, "rgbe")) {
      contents.unloaded.add(Part::kMetadata);
    }
  }
}

// An attribute is its name, its type, its length and its value.
void read_openexr(std::string_view file, Contents& contents) {
  constexpr Size kDeepOrManyParts = 0x1800;
  Bytes bytes(file, ByteOrder::kLittle);
  if ((bytes.number(4, 4) & kDeepOrManyParts) != 0) refuse_frames();
  contents.is_float = true;
  std::string_view window;
  for (Size at = 8; bytes.number(at, 1) != 0;) {
    const std::string_view name = file.substr(at, file.find('\0', at) - at);
    const Size length_at = bytes.after("\0"sv, bytes.after("\0"sv, at));
    const std::string_view value = bytes.text(length_at + 4, bytes.number(length_at, 4));
    at = length_at + 4 + value.size();
    if (name == "channels") {
      read_exr_channels(value, contents);
    } else if (name == "dataWindow" || name == "displayWindow") {
      if (!window.empty() && window != value) contents.unloaded.add_unknown("displayWindow");
      window = value;
    } else if (!is_one_of(name, {"chromaticities", "compression", "dwaCompressionLevel",
                                 "lineOrder", "screenWindowCenter", "screenWindowWidth", "tiles",
                                 "type", "version", "chunkCount"}) &&
               !(name == "pixelAspectRatio" && value == "\0\0\x80\x3F"sv)) {
      contents.unloaded.add_unknown(name);
    }
  }
}

}  // namespace planish
