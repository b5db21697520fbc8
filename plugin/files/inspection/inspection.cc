// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/inspection/inspection.h"

#include <array>

#include "filters/settings/messages.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/metadata/xmp_tree.h"
#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/files/structure/jpeg_segments.h"
#include "plugin/files/structure/outline.h"
#include "plugin/files/structure/png_chunks.h"

namespace planish {
namespace {

void check_size(const Outline& outline) {
  if (product(outline.width, outline.height) > kMostMegapixels * 1000000) {
    throw Error(message("Its header says {0} × {1} pixels, and the limit is {2} megapixels.",
                        {std::to_string(outline.width), std::to_string(outline.height),
                         std::to_string(kMostMegapixels)}));
  }
}

void check_length(const Outline& outline, std::uint64_t length) {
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
  if (length_of(path) > kStart) check_size(outline_of(read_file(path, kStart), extension));
  std::string file = read_file(path);
  check_picture(file, extension);
  return file;
}

void check_picture(std::string_view file, std::string_view extension) {
  if (file.empty()) throw Error(message("It is empty."));
  const Outline outline = outline_of(file, extension);
  check_size(outline);
  check_length(outline, file.size());
  if (outline.is_animated) refuse_frames();
  for (const PngChunk& chunk : PngParts(file).chunks) {
    if (chunk.type == "IDAT" && !chunk.is_intact()) {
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

}  // namespace planish
