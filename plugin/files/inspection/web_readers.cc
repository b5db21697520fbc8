// SPDX-License-Identifier: LGPL-3.0-or-later

// JPEG, PNG, WebP and GIF.
#include "plugin/files/disk/extensions.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/metadata/gain_map.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/structure/png_chunks.h"

namespace planish {
namespace {

// In the standard's order of precedence.
void read_png_colours(const PngParts& png, Contents& contents) {
  constexpr double kUnit = 100000;
  contents.has_profile = !png.find("iCCP").empty();
  if (Bytes codes(png.find("cICP")); codes.size() > 0) {
    contents.describe_colours(codes.number(0, 1), codes.number(1, 1));
    const bool has_full_range = codes.number(3, 1) == 1;
    if (!has_full_range && contents.colours == Contents::Colours::kKnown)
      contents.colours = Contents::Colours::kUnknown;
    if (contents.has_profile) contents.space.reset();
    return;
  }
  if (contents.has_profile || !png.find("sRGB").empty()) return;
  ColourSpace& space = contents.space.emplace();
  if (const std::uint64_t power = Bytes(png.find("gAMA")).number(0, 4)) space.gamma = kUnit / power;
  Bytes points(png.find("cHRM"));
  for (std::size_t n = 0; points.number(4, 4) > 0 && n < space.points.size(); ++n) {
    space.points[n] = points.number(4 * n, 4) / kUnit;
  }
}

}  // namespace

void read_jpeg(std::string_view file, Contents& contents) {
  const JpegParts parts(file);
  contents.bits = 8;
  contents.orientation = orientation_of(parts);
  contents.has_gain_map = !gain_map_of(parts).empty();
  if (parts.frame().components == 4) return contents.unloaded.add(Part::kInks);
  contents.add_profile(parts.profile());
}

void read_png(std::string_view file, Contents& contents) {
  const PngParts png(file);
  contents.bits = std::max(static_cast<int>(Bytes(png.find("IHDR")).number(8, 1)), 8);
  read_png_colours(png, contents);
  if (!png.find("eXIf").empty()) contents.add_exif(png.find("eXIf"));
  contents.has_gain_map = !png.find("gdAT").empty();
  contents.unloaded.add_trailer(png.trailer);
}

// A chunk is its type, its length, and its contents, padded to an even length.
void read_webp(std::string_view file, Contents& contents) {
  constexpr std::uint64_t kSide = 1 << 14;
  Bytes bytes(file, ByteOrder::kLittle);
  const std::uint64_t end = std::min(8 + bytes.number(4, 4), bytes.size());
  contents.bits = 8;
  for (std::uint64_t at = 12; at + 8 <= end;) {
    const std::string_view type = bytes.text(at, 4);
    Bytes chunk(bytes.text(at + 8, bytes.number(at + 4, 4)), ByteOrder::kLittle);
    at += 8 + chunk.size() + chunk.size() % 2;
    if (type == "VP8 ") {
      contents.width = chunk.number(6, 2) % kSide;
      contents.height = chunk.number(8, 2) % kSide;
    } else if (type == "VP8L") {
      contents.width = chunk.number(1, 4) % kSide + 1;
      contents.height = chunk.number(1, 4) / kSide % kSide + 1;
    } else if (type == "ICCP") {
      contents.add_profile(chunk.all());
    } else if (type == "EXIF") {
      contents.add_exif(chunk.all());
    } else if (type == "ANMF" && at < end && bytes.text(at, 4) == "ANMF") {
      refuse_frames();
    } else if (!is_one_of(type, {"VP8X", "ALPH", "XMP ", "ANIM", "ANMF"})) {
      contents.unloaded.add_unknown(type);
    }
  }
  contents.unloaded.add_trailer(file.substr(end));
}

// Extensions and frames, each of which ends in blocks of up to 255 bytes.
void read_gif(std::string_view file, Contents& contents) {
  constexpr std::uint64_t kTiming = 0xF9;
  constexpr std::uint64_t kComment = 0xFE;
  Bytes bytes(file);
  const auto palette = [](std::uint64_t flags) {
    return flags >= 128 ? std::uint64_t{6} << (flags & 7) : 0;
  };
  contents.bits = 8;
  std::uint64_t at = 13 + palette(bytes.number(10, 1));
  for (int frames = 0; is_one_of(bytes.text(at, 1), {"!", ","}); ++at) {
    const bool is_frame = bytes.text(at, 1) == ",";
    if (is_frame && ++frames > 1) refuse_frames();
    const std::string_view name = bytes.text(at + 3, 8);
    if (!is_frame && !is_among(bytes.number(at + 1, 1), {kTiming, kComment}) &&
        !is_one_of(name, {"NETSCAPE", "ImageMag"})) {
      contents.unloaded.add_unknown(name);
    }
    at += is_frame ? 11 + palette(bytes.number(at + 9, 1)) : 2;
    while (const std::uint64_t block = bytes.number(at, 1)) at += 1 + block;
  }
  contents.unloaded.add_trailer(bytes.text(at + 1, file.size()));
}

}  // namespace planish
