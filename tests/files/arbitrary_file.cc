// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/files/arbitrary_file.h"

#include <span>

#include "filters/settings/messages.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/psd_merged.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/codecs/second_opinion.h"
#include "plugin/files/codecs/tiff_image.h"
#include "plugin/files/inspection/contents.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/metadata/exif.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/metadata/png_metadata.h"
#include "plugin/files/metadata/thumbnails.h"
#include "plugin/files/metadata/tiff_copy.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/presets/preset_text.h"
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

// Whatever can be read of it is the same after it has been written again.
std::string check_tiff(std::string_view file) {
  constexpr std::size_t kMostPages = 8;
  Bytes bytes(file);
  const std::vector<TiffPage> pages = tiff_pages(Tiff(bytes));
  NewPages written;
  for (const TiffPage& page : std::span(pages).first(std::min(pages.size(), kMostPages))) {
    std::optional<TiffImage> before;
    if (page.role == TiffPage::Role::kOther || !is_accepted([&] { before.emplace(file, page); }))
      continue;
    const std::string& again = written[page.directory.at] = before->encoded();
    Bytes new_bytes(again);
    if (TiffImage(again, tiff_pages(Tiff(new_bytes)).at(0)).picture.bytes != before->picture.bytes)
      return "a page changed";
  }
  Losses losses;
  is_accepted([&] { with_new_pages(file, written, losses); });
  return "";
}

std::string check_png(std::string_view file) {
  const PngParts parts(file);
  Losses losses;
  name_lost_chunks(parts, PngParts(with_chunks_of(parts, parts)), losses);
  return lost_keywords(parts, parts).empty() ? "" : "a file lacks its own text";
}

// Saving one preset leaves each other as it was.
std::string check_presets(std::string_view file) {
  std::optional<PresetText> before;
  if (!is_accepted([&] { before.emplace(file); })) return "";
  const auto steps_of = [](const PresetText& text, const std::string& name) {
    std::string steps;
    is_accepted([&] {
      for (const PresetText::Item& item : text.items(name))
        steps += item.steps + (item.is_on ? "+" : "-");
    });
    return steps;
  };
  const std::string added = "Added by the check";
  if (before->has(added)) return "";
  const PresetText after(before->with(added, {{"denoise"}}));
  for (const std::string& name : before->names()) {
    if (steps_of(after, name) != steps_of(*before, name)) return "another preset changed";
    before->with(name, {});
  }
  return steps_of(after, added) == "denoise+" ? "" : "a preset was not saved";
}

std::string check_outlines(std::string_view file) {
  for (const char* extension : {"", "hdr", "tga"}) {
    const Outline outline = outline_of(file, extension);
    if (!is_accepted([&] { check_picture(file, extension); })) continue;
    if (outline.least_length > file.size()) return "a file that is too short was accepted";
    if (!is_accepted([&] { contents_of(file, extension); })) continue;
    if (outline.width == 0 || outline.height == 0 ||
        product(outline.width, outline.height) >= kMostPixels)
      continue;
    if (outline.format == Format::kRadiance) is_accepted([&] { decode_radiance(file); });
    decode_with_stb(file, outline.format == Format::kTga ? "tga" : "");
    decode_merged(PsdParts(file));
    if (outline.format == Format::kTiff && *extension == '\0') {
      if (std::string fault = check_tiff(file); !fault.empty()) return fault;
    }
  }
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
  updated_xmp(file, {}, 24, 16, losses, GainMap::kKept);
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
  name_attachments(parts, losses, GainMap::kKept);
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
  return check_outlines(file) + check_blocks(file) + check_jpeg(file) + check_png(file) +
         check_presets(file);
}

}  // namespace planish::test
