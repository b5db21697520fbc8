// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/files/arbitrary_file.h"

#include "filters/settings/messages.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/metadata/exif.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/metadata/thumbnails.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/files/structure/outline.h"

namespace planish::test {
namespace {

// Larger pictures only take longer.
constexpr std::uint64_t kMostPixels = 1 << 16;

Packed grey_picture() {
  Packed picture(24, 16, 3);
  std::fill_n(picture.bytes.get(), 24 * 16 * 3, 128);
  return picture;
}

template <class Action>
bool is_accepted(const Action& action) {
  try {
    action();
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::string check_outlines(std::string_view file) {
  for (const char* extension : {"", "hdr", "tga"}) {
    const Outline outline = outline_of(file, extension);
    if (!is_accepted([&] { check_picture(file, extension); })) continue;
    if (outline.least_length > file.size()) return "a file that is too short was accepted";
    if (extension == std::string_view("hdr") && outline.width > 0 &&
        product(outline.width, outline.height) < kMostPixels) {
      is_accepted([&] { decode_radiance(file); });
    }
  }
  count_reduced_pages(file);
  png_keywords(file);
  has_xmp_properties(file);
  return "";
}

std::string check_blocks(std::string_view file) {
  const Orientation orientation = {static_cast<int>(file.size() % 9)};
  std::string exif(file);
  turn_exif(exif, orientation, 24, 16);
  drop_uncompressed_thumbnail(exif);
  renew_thumbnails(exif, grey_picture());
  if (exif.size() != file.size()) return "Exif changed its length";
  if (updated_resources(file, orientation).size() > file.size()) return "resources grew";

  Losses losses;
  updated_xmp(file, orientation, 24, 16, losses);
  const bool has_obsolete = contains(file, "ns.") || contains(file, "xmlns");
  if (!has_obsolete && updated_xmp(file, {}, 24, 16, losses) != file)
    return "XMP changed needlessly";
  return "";
}

std::string check_jpeg(std::string_view file) {
  const JpegParts parts(file);
  Losses losses;
  parts.profile();
  parts.quality();
  name_attachments(parts, losses);
  name_private_segments(parts, losses);
  if (product(parts.frame().width, parts.frame().height) < kMostPixels) {
    is_accepted([&] { upright(decode_jpeg(file).pixels, orientation_of(parts)); });
  }

  static const Packed picture = grey_picture();
  static const std::string coded = encode_jpeg(picture, {0, 0});
  std::string metadata;
  if (!is_accepted([&] { metadata = metadata_for(parts, picture, losses); })) return "";
  const std::string result = JpegParts(coded).with_metadata(metadata);
  return JpegParts(result).scans == JpegParts(coded).scans ? "" : "metadata hid the pixels";
}

}  // namespace

std::string check_arbitrary_file(std::string_view file) {
  return check_outlines(file) + check_blocks(file) + check_jpeg(file);
}

}  // namespace planish::test
