// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/gimp_tags.h"

#include <map>
#include <set>

#include "plugin/files/disk/extensions.h"
#include "plugin/files/metadata/regions.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/procedures/drawable.h"

namespace planish {
namespace {

// The tags that tell how, when and by what a file was stored, or hold what is checked elsewhere.
bool is_bookkeeping(std::string_view name) {
  constexpr std::string_view kGroups[] = {
      "Exif.Thumbnail.", "Exif.SubImage", "Exif.SubThumb", "Exif.Image2.", "Exif.Image3.",
      "Exif.MakerNote.", "Xmp.xmpMM.",    "Xmp.GIMP.",     "Xmp.xmpNote.", "Iptc.Envelope."};
  if (std::ranges::any_of(kGroups, [&](auto group) { return name.starts_with(group); }))
    return true;
  const std::string_view group = name.substr(0, name.rfind('.'));
  const std::string_view own = name.substr(name.rfind('.') + 1);
  if (is_one_of(group, {"Exif.Image", "Xmp.tiff"})) {
    return is_one_of(own, {"BitsPerSample",
                           "ColorMap",
                           "Compression",
                           "DateTime",
                           "ExifTag",
                           "ExtraSamples",
                           "FillOrder",
                           "GPSTag",
                           "IPTCNAA",
                           "ImageHeight",
                           "ImageLength",
                           "ImageResources",
                           "ImageSourceData",
                           "0x935c",
                           "ImageWidth",
                           "InterColorProfile",
                           "JPEGInterchangeFormat",
                           "JPEGInterchangeFormatLength",
                           "JPEGTables",
                           "MaxSampleValue",
                           "MinSampleValue",
                           "NativeDigest",
                           "NewSubfileType",
                           "Orientation",
                           "Padding",
                           "PageNumber",
                           "PhotometricInterpretation",
                           "PlanarConfiguration",
                           "Predictor",
                           "ProcessingSoftware",
                           "ReferenceBlackWhite",
                           "ResolutionUnit",
                           "RowsPerStrip",
                           "SampleFormat",
                           "SamplesPerPixel",
                           "Software",
                           "StripByteCounts",
                           "StripOffsets",
                           "SubIFDs",
                           "SubfileType",
                           "T4Options",
                           "T6Options",
                           "TileByteCounts",
                           "TileLength",
                           "TileOffsets",
                           "TileWidth",
                           "XMLPacket",
                           "XResolution",
                           "YCbCrCoefficients",
                           "YCbCrPositioning",
                           "YCbCrSubSampling",
                           "YResolution"});
  }
  if (is_one_of(group, {"Exif.Photo", "Xmp.exif"})) {
    return is_one_of(own,
                     {"ColorSpace", "CompressedBitsPerPixel", "InteroperabilityTag", "MakerNote",
                      "NativeDigest", "Padding", "PixelXDimension", "PixelYDimension"});
  }
  return is_one_of(name, {"Exif.Iop.RelatedImageLength", "Exif.Iop.RelatedImageWidth",
                          "Iptc.Application2.RecordVersion", "Xmp.dc.Format", "Xmp.dc.format",
                          "Xmp.xmp.CreatorTool", "Xmp.xmp.MetadataDate", "Xmp.xmp.ModifyDate"});
}

// Of "Xmp.prefix.name/other:field": "prefix", "name", all before the last slash, and "field".
struct XmpPath {
  explicit XmpPath(std::string_view tag) {
    const std::size_t dot = tag.find('.', 4);
    if (!tag.starts_with("Xmp.") || dot == std::string_view::npos) return;
    prefix = tag.substr(4, dot - 4);
    name = tag.substr(dot + 1);
    if (!contains(tag, "/") || !contains(tag, "Region")) return;
    region = tag.substr(0, tag.rfind('/'));
    field = tag.substr(tag.rfind(':') + 1);
  }

  std::string_view prefix;
  std::string_view name;
  // Empty unless the tag is a field of a region.
  std::string region;
  std::string field;
};

// Null if GIMP cannot read that of such a file.
GimpMetadata* load_metadata(const std::string& path) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  GError* error = nullptr;
  GimpMetadata* metadata = gimp_metadata_load_from_file(file.get(), &error);
  take_message(error);
  return metadata;
}

constexpr const char* kOrientations[] = {"Exif.Image.Orientation", "Xmp.tiff.Orientation"};

}  // namespace

Tags::Tags(GimpMetadata* metadata) {
  const Owned<GimpMetadata> owner(metadata);
  const std::string text =
      metadata != nullptr ? take_string(gimp_metadata_serialize(metadata)) : "";
  Bytes xml(text);
  // Moves `at` past `marker`, and returns what came before that.
  const auto up_to = [&](std::string_view marker, std::uint64_t& at) {
    const std::uint64_t start = std::exchange(at, xml.after(marker, at));
    return std::string(xml.ran_out() ? "" : xml.text(start, at - marker.size() - start));
  };
  for (std::uint64_t at = 0; up_to("<tag name=\"", at), !xml.ran_out();) {
    tags_.push_back({up_to("\"", at), up_to(">", at), up_to("</tag>", at)});
  }
}

std::optional<Tags> Tags::of_file(const std::string& path) {
  GimpMetadata* metadata = load_metadata(path);
  return metadata != nullptr ? std::optional(Tags(metadata)) : std::nullopt;
}

bool Tags::copy_to(ImageRef image, const std::string& path) {
  const Owned<GimpMetadata> metadata(load_metadata(path));
  return metadata && gimp_image_set_metadata(image, metadata.get()) != FALSE;
}

Tags Tags::of_image(ImageRef image) {
  return Tags(gimp_image_get_metadata(image));
}

Orientation Tags::orientation() const {
  for (const char* name : kOrientations) {
    const auto tag = std::ranges::find(tags_, name, &Tag::name);
    if (tag != tags_.end() && tag->value.size() == 1) return {tag->value[0] - '0'};
  }
  return {};
}

bool Tags::make_upright() {
  bool is_changed = false;
  for (const char* name : kOrientations) {
    const auto tag = std::ranges::find(tags_, name, &Tag::name);
    if (tag != tags_.end() && std::exchange(tag->value, std::string("1")) != "1") is_changed = true;
  }
  return is_changed;
}

bool Tags::has(std::string_view prefix) const {
  return std::ranges::any_of(tags_, [&](const Tag& tag) {
    return tag.name.starts_with(prefix) && !tag.name.starts_with("Xmp.xmpMM.");
  });
}

bool Tags::has_any_to_keep() const {
  return !std::ranges::all_of(tags_, is_bookkeeping, &Tag::name);
}

bool Tags::update_for(ImageRef image, Orientation orientation, Losses& losses) {
  bool is_changed = 0 < std::erase_if(tags_, [&](const Tag& tag) {
                      const XmpPath path(tag.name);
                      return is_obsolete_xmp(path.prefix, path.name, orientation, losses);
                    });
  auto [width, height] = canvas_size(image);
  if (orientation.transposes()) std::swap(width, height);
  std::map<std::string, XmpFields> regions;
  for (const Tag& tag : tags_) {
    if (const XmpPath path(tag.name); !path.region.empty()) {
      regions[path.region].emplace(path.field, tag.value);
    }
  }
  for (auto& [name, fields] : regions) {
    const auto outer = regions.find(name.substr(0, name.rfind('/')));
    if (outer != regions.end()) inherit_unit(outer->second, fields);
  }
  for (auto& [name, fields] : regions) {
    fields = turned_fields(fields, orientation, width, height);
  }
  for (Tag& tag : tags_) {
    const XmpPath path(tag.name);
    if (!regions[path.region].contains(path.field)) continue;
    tag.value = regions[path.region][path.field];
    is_changed = true;
  }
  return is_changed;
}

void Tags::give_to(ImageRef image) const {
  std::string xml = "<?xml version='1.0' encoding='UTF-8'?>\n<metadata>\n";
  for (const Tag& tag : tags_) {
    xml += "<tag name=\"" + tag.name + "\"" + tag.attributes + ">" + tag.value + "</tag>\n";
  }
  const Owned<GimpMetadata> metadata(gimp_metadata_deserialize((xml + "</metadata>\n").c_str()));
  if (metadata) gimp_image_set_metadata(image, metadata.get());
}

std::vector<std::string> Tags::missing_from(const Tags& result) const {
  // GIMP 2.10 lists a text in several languages as the first, as many times.
  std::multiset<std::pair<std::string_view, std::string_view>> kept;
  for (const Tag& tag : result.tags_) kept.emplace(tag.name, tag.value);
  std::set<std::string> names;
  for (const Tag& tag : tags_) {
    if (is_bookkeeping(tag.name) || tag.value.empty()) continue;
    if (kept.extract({tag.name, tag.value})) continue;
    // A structure is named once.
    names.insert(tag.name.substr(0, tag.name.find_first_of("[/")));
  }
  return {names.begin(), names.end()};
}

}  // namespace planish
