// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/outline.h"

#include <charconv>
#include <span>

#include "plugin/files/structure/boxes.h"
#include "plugin/files/structure/jpeg_segments.h"
#include "plugin/files/structure/tiff_pages.h"

namespace planish {
namespace {

using namespace std::string_view_literals;
using Size = std::uint64_t;

// The most bytes that one byte of Deflate can stand for.
constexpr Size kDeflateRatio = 1032;

// The next word of a header in text, as a number. Comments are passed over.
Size next_number(Bytes& file, Size& at) {
  constexpr std::string_view kBlanks = " \t\r\n";
  while (!file.ran_out() && (contains(kBlanks, file.text(at, 1)) || file.text(at, 1) == "#")) {
    at = file.text(at, 1) == "#" ? file.after("\n", at) : at + 1;
  }
  const Size start = at;
  while (!file.ran_out() && !contains(kBlanks, file.text(at, 1))) ++at;
  const std::string_view word = file.text(start, at - start);
  Size number = 0;
  std::from_chars(word.data(), word.data() + word.size(), number);
  return std::min(number, Bytes::kFar);
}

Outline jpeg(Bytes& file) {
  const JpegParts parts(file.all());
  const JpegFrame frame = parts.frame();
  if (!parts.has_end) file.want(file.size() + 1);
  // With Huffman's codes, each block of brightness takes a bit at least.
  constexpr int kFirstArithmetic = 0xC9;
  if (frame.marker < kFirstArithmetic) file.want(product(frame.width, frame.height) / (64 * 8));
  return {static_cast<Size>(frame.width), static_cast<Size>(frame.height)};
}

// A chunk is its length, its type, its contents and a checksum.
Outline png(Bytes& file) {
  Outline outline = {file.number(16, 4), file.number(20, 4)};
  file.want(product(product(outline.width, outline.height), file.number(24, 1)) / 8 /
            kDeflateRatio);
  std::string_view type;
  for (Size at = 8; type != "IEND" && at <= file.size(); file.want(at)) {
    type = file.text(at + 4, 4);
    outline.is_animated |= type == "acTL";
    at += 12 + file.number(at, 4);
  }
  return outline;
}

Outline tiff(Bytes& file) {
  using enum TiffTag;
  const Tiff tiff(file);
  Outline largest;
  for (const TiffPage& each : tiff_pages(tiff)) {
    const TiffDirectory& page = each.directory;
    const Outline own = {tiff.value(page, kWidth), tiff.value(page, kHeight)};
    const Size pixels = product(own.width, own.height);
    if (pixels > product(largest.width, largest.height)) largest = own;
    // None, LZW, Deflate and PackBits. Others can code any flat area in next to nothing.
    const Size coding = tiff.value(page, kCompression);
    if (coding <= 1 || coding == 5 || coding == 8 || coding == 32773 || coding == 32946) {
      file.want(product(pixels, tiff.value(page, kBitsPerSample)) / 8 /
                (coding <= 1 ? 1 : 3 * kDeflateRatio));
    }
    for (const auto& [starts, sizes] : std::span(kTiffDataTags).first(2)) {
      const TiffEntry* pieces = page.find(starts);
      for (Size n = 0; pieces != nullptr && n < pieces->count && !file.ran_out(); ++n) {
        file.want(tiff.value(page, starts, n) + tiff.value(page, sizes, n));
      }
    }
  }
  // A writer fills the first directory's position in last.
  if (tiff.pages().empty()) file.want(file.size() + 1);
  return largest;
}

Outline bmp(Bytes& file) {
  file.set_order(ByteOrder::kLittle);
  constexpr Size kOldestHeader = 12;
  if (file.number(14, 4) == kOldestHeader) return {file.number(18, 2), file.number(20, 2)};
  // A negative height means that the top row comes first.
  const auto height = std::abs(std::int64_t{static_cast<std::int32_t>(file.number(22, 4))});
  const Outline outline = {file.number(18, 4), static_cast<Size>(height)};
  const Size coding = file.number(30, 4);
  const bool is_plain = coding == 0 || (coding == 3 && file.number(28, 2) >= 16);
  const Size row = (outline.width * file.number(28, 2) + 31) / 32 * 4;
  // Some writers do not pad the last row.
  const Size pixels = is_plain ? product(row, outline.height) : file.number(34, 4);
  file.want(file.number(10, 4) + pixels -
            std::min(pixels, row - outline.width * file.number(28, 2) / 8));
  return outline;
}

Outline tga(Bytes& file) {
  file.set_order(ByteOrder::kLittle);
  const Outline outline = {file.number(12, 2), file.number(14, 2)};
  const Size depth = (file.number(16, 1) + 7) / 8;
  const Size palette = file.number(1, 1) * file.number(5, 2) * ((file.number(7, 1) + 7) / 8);
  const bool has_runs = (file.number(2, 1) & 8) != 0;
  Size at = 18 + file.number(0, 1) + palette;
  Size left = outline.width * outline.height;
  if (!has_runs) at += left * depth;
  while (has_runs && left > 0 && !file.ran_out()) {
    const Size packet = file.number(at, 1);
    const Size count = std::min(packet % 128 + 1, left);
    at += 1 + depth * (packet >= 128 ? 1 : count);
    left -= count;
  }
  file.want(at);
  return outline;
}

// PBM, PGM and PPM, as text or as bytes, and PFM.
Outline netpbm(Bytes& file) {
  const char kind = file.all()[1];
  Size at = 2;
  const Outline outline = {next_number(file, at), next_number(file, at)};
  const Size largest = kind == '1' || kind == '4' ? 1 : next_number(file, at);
  const Size channels = kind == '3' || kind == '6' || kind == 'F' ? 3 : 1;
  const Size depth = kind > '6' ? 4 : kind > '4' && largest > 255 ? 2 : 1;
  const Size row = kind == '4' ? (outline.width + 7) / 8 : product(outline.width, channels * depth);
  file.want(at + 1 + product(row, outline.height));
  return outline;
}

Outline radiance(Bytes& file) {
  constexpr Size kLongestRun = 127;
  Size at = file.after("\n\n", 0);
  // As in "-Y 480 +X 640".
  next_number(file, at);
  const Size height = next_number(file, at);
  next_number(file, at);
  const Size width = next_number(file, at);
  file.want(at + product(width, height) / kLongestRun * 4);
  return {width, height};
}

Outline qoi(Bytes& file) {
  constexpr Size kLongestRun = 62;
  const Outline outline = {file.number(4, 4), file.number(8, 4)};
  file.after("\0\0\0\0\0\0\0\1"sv, 14);
  file.want(product(outline.width, outline.height) / kLongestRun);
  return outline;
}

Outline gif(Bytes& file) {
  file.set_order(ByteOrder::kLittle);
  const auto palette = [](Size flags) { return flags >= 128 ? Size{6} << (flags & 7) : 0; };
  Size at = 13 + palette(file.number(10, 1));
  // Extensions and then the first frame, each of which ends in blocks of up to 255 bytes.
  for (bool is_frame = false; !is_frame && !file.ran_out(); ++at) {
    is_frame = file.text(at, 1) != "!";
    at += is_frame ? 11 + palette(file.number(at + 9, 1)) : 2;
    while (const Size block = file.number(at, 1)) at += 1 + block;
  }
  return {file.number(6, 2), file.number(8, 2)};
}

Outline webp(Bytes& file) {
  file.set_order(ByteOrder::kLittle);
  file.want(8 + file.number(4, 4));
  // Without this chunk, no side is above 16384.
  if (file.text(12, 4) != "VP8X") return {};
  return {file.number(24, 3) + 1, file.number(27, 3) + 1};
}

// HEIF, AVIF and JPEG XL's container.
Outline boxes(Bytes& file) {
  Outline outline;
  for (const Box& box : boxes_in(file)) {
    if (box.type == "ftyp") {
      outline.is_animated = contains(box.contents, "avis") || contains(box.contents, "msf1");
    }
    if (box.type != "meta") continue;
    for (Bytes meta(box.contents); !meta.ran_out();) {
      const Size extent = meta.after("\0\0\0\x14ispe"sv, meta.wanted());
      outline.width = std::max(outline.width, meta.number(extent + 4, 4));
      outline.height = std::max(outline.height, meta.number(extent + 8, 4));
    }
  }
  return outline;
}

Outline openexr(Bytes& file) {
  file.set_order(ByteOrder::kLittle);
  Outline outline;
  Size at = 8;
  // An attribute is its name, its type, its length and its value.
  while (file.number(at, 1) != 0) {
    const Size length_at = file.after("\0"sv, file.after("\0"sv, at));
    if (file.all().substr(at).starts_with("dataWindow")) {
      const auto side = [&](int axis) {
        const Size first = length_at + 4 + 4 * axis;
        return Size{static_cast<std::uint32_t>(file.number(first + 8, 4) - file.number(first, 4))};
      };
      outline = {side(0) + 1, side(1) + 1};
    }
    at = length_at + 4 + file.number(length_at, 4);
  }
  constexpr Size kTiled = 0x200;
  constexpr Size kDeepOrManyParts = 0x1800;
  if ((file.number(4, 4) & kDeepOrManyParts) != 0) return outline;
  // The table of chunks ends where the first of them starts, and is filled in last.
  const Size head = (file.number(4, 4) & kTiled) != 0 ? 16 : 4;
  Size first = Bytes::kFar;
  for (++at; at < first && !file.ran_out(); at += 8) {
    const Size chunk = file.number(at, 8);
    file.want(chunk == 0 ? file.size() + 1 : chunk + head + 4 + file.number(chunk + head, 4));
    first = std::min(first, chunk);
  }
  return outline;
}

Outline photoshop(Bytes& file) {
  const Outline outline = {file.number(18, 4), file.number(14, 4)};
  const bool is_large = file.number(4, 2) == 2;
  Size at = 26;
  // The palette, the resources and the layers come before the merged picture.
  for (const int word : {4, 4, is_large ? 8 : 4}) at += word + file.number(at, word);
  const Size rows = outline.height * file.number(12, 2);
  const Size coding = file.number(at, 2);
  at += 2;
  if (coding == 0) file.want(at + product(rows, outline.width * file.number(22, 2) / 8));
  if (coding != 1) return outline;
  const int word = is_large ? 4 : 2;
  Size end = at + rows * word;
  for (Size row = 0; row < rows && !file.ran_out(); ++row)
    end += file.number(at + row * word, word);
  file.want(end);
  return outline;
}

Outline xcf(Bytes& file) {
  return {file.number(14, 4), file.number(18, 4)};
}

// OpenRaster, which ends in a zip file's last record.
Outline zip(Bytes& file) {
  constexpr Size kRestOfRecord = 18;
  file.want(file.after("PK\5\6", 0) + kRestOfRecord);
  return {};
}

// A bare codestream has no boxes.
Outline jpeg_xl(Bytes& file) {
  return file.all().starts_with('\0') ? boxes(file) : Outline();
}

Outline by_format(Bytes& file, Format format) {
  using enum Format;
  const std::pair<Format, Outline (*)(Bytes&)> readers[] = {
      {kBmp, bmp},        {kGif, gif},       {kHeif, boxes},        {kJpeg, jpeg},
      {kJpegXl, jpeg_xl}, {kNetpbm, netpbm}, {kOpenExr, openexr},   {kPng, png},
      {kPsd, photoshop},  {kQoi, qoi},       {kRadiance, radiance}, {kTga, tga},
      {kTiff, tiff},      {kWebp, webp},     {kXcf, xcf},           {kZip, zip}};
  for (const auto& [own, outline] : readers) {
    if (own == format) return outline(file);
  }
  return {};
}

}  // namespace

Format format_of(std::string_view file, std::string_view extension) {
  using enum Format;
  constexpr std::pair<std::string_view, Format> kSignatures[] = {{JpegParts::kStart, kJpeg},
                                                                 {"\x89PNG", kPng},
                                                                 {"BM", kBmp},
                                                                 {"qoif", kQoi},
                                                                 {"GIF8", kGif},
                                                                 {"RIFF", kWebp},
                                                                 {"8BPS", kPsd},
                                                                 {"gimp xcf", kXcf},
                                                                 {"v/1\1", kOpenExr},
                                                                 {"\0\0\0\x0CJXL"sv, kJpegXl},
                                                                 {"\xFF\x0A", kJpegXl},
                                                                 {"PK\3\4", kZip}};
  for (const auto& [signature, format] : kSignatures) {
    if (file.starts_with(signature)) return format;
  }
  if (Tiff::recognises(file)) return kTiff;
  if (file.size() > 8 && file.substr(4, 4) == "ftyp") return kHeif;
  if (file.size() > 2 && file[0] == 'P' && contains("123456Ff", file.substr(1, 1)) &&
      file[2] <= ' ') {
    return kNetpbm;
  }
  if (extension == "hdr" && contains(file.substr(0, 1 << 16), "FORMAT=")) return kRadiance;
  return extension == "tga" ? kTga : kOther;
}

Outline outline_of(std::string_view file, std::string_view extension) {
  Bytes bytes(file);
  const Format format = format_of(file, extension);
  Outline outline = by_format(bytes, format);
  outline.format = format;
  outline.least_length = bytes.wanted();
  return outline;
}

}  // namespace planish
