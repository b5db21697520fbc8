// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/inspection/inspection.h"

#include <array>

#include "filters/settings/messages.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/metadata/xmp_tree.h"
#include "plugin/files/structure/jpeg_segments.h"
#include "plugin/files/structure/outline.h"
#include "plugin/files/structure/tiff.h"

namespace planish {
namespace {

struct PngChunk {
  std::string_view type;
  std::string_view contents;
  std::uint64_t checksum;
};

std::vector<PngChunk> png_chunks(std::string_view file) {
  std::vector<PngChunk> chunks;
  Bytes bytes(file);
  for (std::uint64_t at = 8; file.starts_with("\x89PNG") && at < file.size();) {
    const std::uint64_t length = bytes.number(at, 4);
    chunks.push_back(
        {bytes.text(at + 4, 4), bytes.text(at + 8, length), bytes.number(at + 8 + length, 4)});
    if (chunks.back().type == "IEND") break;
    at += 12 + length;
  }
  return chunks;
}

// The CRC-32 of its type and contents.
bool is_intact(const PngChunk& chunk) {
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
  for (const std::string_view part : {chunk.type, chunk.contents}) {
    for (const unsigned char byte : part) sum = sum >> 8 ^ kTable[(sum ^ byte) & 255];
  }
  return ~sum == chunk.checksum;
}

// `start` is the first bytes of a file, or all `length` of them.
void check_outline(std::string_view start, std::uint64_t length, std::string_view extension) {
  if (length == 0) throw Error(message("It is empty."));
  const Outline outline = outline_of(start, extension);
  if (product(outline.width, outline.height) > kMostMegapixels * 1000000) {
    throw Error(message("Its header says {0} × {1} pixels, and the limit is {2} megapixels.",
                        {std::to_string(outline.width), std::to_string(outline.height),
                         std::to_string(kMostMegapixels)}));
  }
  if (outline.least_length <= length) return;
  // Only a small part of a file that has been cut would be that far short.
  constexpr std::uint64_t kFarShort = 16;
  if (outline.width > 0 && outline.least_length / kFarShort > length) {
    throw Error(message("The file is too small to hold the {0} × {1} pixels that its header gives.",
                        {std::to_string(outline.width), std::to_string(outline.height)}));
  }
  throw Error(message("The end of the file is missing, perhaps because a copy was interrupted."));
}

}  // namespace

std::string read_picture_file(const std::string& path) {
  constexpr std::size_t kStart = 4 << 20;
  const std::string extension = extension_of(path);
  if (const std::uint64_t length = length_of(path); length > kStart) {
    check_outline(read_file(path, kStart), length, extension);
  }
  std::string file = read_file(path);
  check_picture(file, extension);
  return file;
}

void check_picture(std::string_view file, std::string_view extension) {
  check_outline(file, file.size(), extension);
  if (outline_of(file, extension).is_animated) refuse_frames();
  for (const PngChunk& chunk : png_chunks(file)) {
    if (chunk.type == "IDAT" && !is_intact(chunk)) {
      throw Error(message("It is damaged: {0}", {message("a checksum of its pixels is wrong")}));
    }
  }
  if (const int bits = JpegParts(file).frame().bits; bits > 8) {
    throw Error(
        message("It is a {0}-bit JPEG, and only 8-bit ones can be read. Convert it to TIFF.",
                {std::to_string(bits)}));
  }
}

bool announces_metadata(std::string_view file) {
  const std::string_view start = file.substr(0, std::size_t{1} << 17);
  return std::ranges::any_of(std::array{"Exif", "eXIf", "application/rdf+xml", "<x:xmpmeta"},
                             [&](const char* name) { return contains(start, name); });
}

bool has_xmp_properties(std::string_view file) {
  const std::size_t start = file.find("<rdf:RDF");
  if (start == std::string_view::npos) return false;
  const XmpTree tree(file.substr(start, file.find("</rdf:RDF>", start) - start));
  return std::ranges::any_of(tree.nodes(), [](const XmpTree::Node& node) {
    return !node.space.empty() && !contains(node.space, "rdf-syntax");
  });
}

int count_reduced_pages(std::string_view file) {
  Bytes bytes(file);
  const Tiff tiff(bytes);
  return static_cast<int>(std::ranges::count_if(tiff.pages(), [&](const TiffDirectory& page) {
    return tiff.value(page, TiffTag::kSubfileType) % 2 == 1;
  }));
}

std::vector<std::string> png_keywords(std::string_view file) {
  constexpr std::size_t kLongestKeyword = 79;
  std::vector<std::string> keywords;
  for (const auto& [type, contents, checksum] : png_chunks(file)) {
    if (type != "tEXt" && type != "zTXt" && type != "iTXt") continue;
    const std::string_view keyword =
        contents.substr(0, std::min(contents.find('\0'), kLongestKeyword));
    if (!keyword.starts_with("Raw profile type") && !keyword.starts_with("XML:")) {
      keywords.emplace_back(keyword);
    }
  }
  return keywords;
}

void refuse_frames() {
  throw Error(message("It has several pages or frames, which its result would not keep."));
}

}  // namespace planish
