// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/gimp_tags.h"

#include <map>
#include <set>

#include "plugin/files/metadata/regions.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/structure/bytes.h"
#include "plugin/procedures/drawable.h"

namespace planish {
namespace {

// Parts of the names of tags that tell how, when and by what a file was stored.
bool is_bookkeeping(std::string_view name) {
  constexpr std::string_view kSigns[] = {"Exif.Thumbnail.",
                                         "Exif.SubImage",
                                         "Exif.Image2.",
                                         "Exif.Image3.",
                                         "Exif.MakerNote.",
                                         "Xmp.xmpMM.",
                                         "Xmp.GIMP.",
                                         "Xmp.xmpNote.",
                                         "Xmp.dc.format",
                                         "Xmp.dc.Format",
                                         "Xmp.tiff.",
                                         "CreatorTool",
                                         "MetadataDate",
                                         "ModifyDate",
                                         "Software",
                                         "Iptc.Envelope.",
                                         "RecordVersion",
                                         "Width",
                                         "Length",
                                         "Height",
                                         "Dimension",
                                         "Resolution",
                                         "Orientation",
                                         "Offsets",
                                         "ByteCounts",
                                         "RowsPerStrip",
                                         "Sample",
                                         "Compress",
                                         "Photometric",
                                         "Planar",
                                         "Predictor",
                                         "YCbCr",
                                         "FillOrder",
                                         "SubfileType",
                                         "SubIFDs",
                                         "ColorMap",
                                         "ColorSpace",
                                         "ColorProfile",
                                         "JPEG",
                                         "ReferenceBlackWhite",
                                         "PageNumber",
                                         "PageName",
                                         "DocumentName",
                                         "XMLPacket",
                                         "IPTCNAA",
                                         "ImageResources",
                                         "ExifTag",
                                         "GPSTag",
                                         "InteroperabilityTag",
                                         "Photo.MakerNote",
                                         "Padding"};
  return name == "Exif.Image.DateTime" ||
         std::ranges::any_of(kSigns, [&](auto sign) { return contains(name, sign); });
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
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  GError* error = nullptr;
  GimpMetadata* metadata = gimp_metadata_load_from_file(file.get(), &error);
  take_message(error);
  return metadata != nullptr ? std::optional(Tags(metadata)) : std::nullopt;
}

Tags Tags::of_image(ImageRef image) {
  return Tags(gimp_image_get_metadata(image));
}

Orientation Tags::orientation() const {
  for (const char* name : {"Exif.Image.Orientation", "Xmp.tiff.Orientation"}) {
    const auto tag = std::ranges::find(tags_, name, &Tag::name);
    if (tag != tags_.end() && tag->value.size() == 1) return {tag->value[0] - '0'};
  }
  return {};
}

bool Tags::has_xmp() const {
  return std::ranges::any_of(tags_, [](const Tag& tag) { return tag.name.starts_with("Xmp."); });
}

bool Tags::has_any_to_keep() const {
  return !std::ranges::all_of(tags_, is_bookkeeping, &Tag::name);
}

bool Tags::update_for(ImageRef image, Orientation orientation, Losses& losses) {
  bool is_changed = 0 < std::erase_if(tags_, [&](const Tag& tag) {
                      const XmpPath path(tag.name);
                      return is_obsolete_xmp(path.prefix, path.name, orientation, losses);
                    });
  Rect stored = size_of(top_layers(image).at(0));
  if (orientation.transposes()) std::swap(stored.width, stored.height);
  std::map<std::string, XmpFields> regions;
  for (const Tag& tag : tags_) {
    if (const XmpPath path(tag.name); !path.region.empty()) {
      regions[path.region].emplace(path.field, tag.value);
    }
  }
  for (auto& [name, fields] : regions) {
    fields = turned_fields(fields, orientation, stored.width, stored.height);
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
