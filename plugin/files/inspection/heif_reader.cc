// SPDX-License-Identifier: LGPL-3.0-or-later

// HEIC and AVIF. A file is a list of items, each with properties, and references between them.
#include <map>

#include "plugin/files/disk/extensions.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/structure/boxes.h"

namespace planish {
namespace {

using Id = std::uint64_t;

// A full box starts with a version and flags.
constexpr std::size_t kFull = 4;

struct Item {
  std::string_view type;
  // Of a "mime" item, among others.
  std::string_view names;
  std::vector<Box> properties;
  // Its tiles.
  std::vector<Id> parts;
  bool is_part = false;
  bool is_thumbnail = false;
};

using Items = std::map<Id, Item>;

void read_types(std::string_view list, Items& items) {
  for (const Box& box : boxes_in(list, kFull + (Bytes(list).number(0, 1) == 0 ? 2 : 4))) {
    if (box.type != "infe") continue;
    Bytes bytes(box.contents);
    const int word = bytes.number(0, 1) < 3 ? 2 : 4;
    Item& item = items[bytes.number(kFull, word)];
    item.type = bytes.text(kFull + word + 2, 4);
    item.names = bytes.text(kFull + word + 6, bytes.size());
  }
}

void read_references(std::string_view list, Items& items) {
  const int word = Bytes(list).number(0, 1) == 0 ? 2 : 4;
  for (const Box& box : boxes_in(list, kFull)) {
    Bytes bytes(box.contents);
    Item& item = items[bytes.number(0, word)];
    item.is_thumbnail |= box.type == "thmb";
    for (std::size_t at = word + 2; box.type == "dimg" && at + word <= bytes.size(); at += word) {
      items[item.parts.emplace_back(bytes.number(at, word))].is_part = true;
    }
  }
}

void read_properties(const std::vector<Box>& boxes, Items& items) {
  const std::vector<Box> properties = boxes_in(contents_of(boxes, "ipco"));
  for (const Box& box : boxes) {
    if (box.type != "ipma") continue;
    Bytes bytes(box.contents);
    const int word = bytes.number(0, 1) == 0 ? 2 : 4;
    const int index_size = bytes.number(3, 1) % 2 == 0 ? 1 : 2;
    for (std::uint64_t at = kFull + 4; at < bytes.size();) {
      Item& item = items[bytes.number(at, word)];
      std::uint64_t count = bytes.number(at + word, 1);
      for (at += word + 1; count > 0; --count, at += index_size) {
        // From 1, below a bit that says whether it is essential.
        const std::uint64_t index = bytes.number(at, index_size) % (1U << (8 * index_size - 1));
        if (index > 0 && index <= properties.size())
          item.properties.push_back(properties[index - 1]);
      }
    }
  }
}

void read_colours(const Item& item, Contents& contents) {
  for (const auto& [type, value] : item.properties) {
    Bytes bytes(value);
    const std::string_view kind = bytes.text(0, 4);
    if (type == "colr" && kind != "nclx") contents.add_profile(bytes.text(4, value.size()));
    if (type == "hvcC") contents.bits = 8 + static_cast<int>(bytes.number(17, 1) % 8);
    if (type == "av1C")
      contents.bits = (bytes.number(2, 1) & 0x40) == 0   ? 8
                      : (bytes.number(2, 1) & 0x20) == 0 ? 10
                                                         : 12;
  }
  for (const auto& [type, value] : item.properties) {
    Bytes bytes(value);
    if (type == "colr" && value.starts_with("nclx"))
      contents.describe_colours(bytes.number(4, 2), bytes.number(6, 2));
  }
}

// They apply in their order.
void read_geometry(const Item& item, Contents& contents) {
  for (const auto& [type, value] : item.properties) {
    Bytes bytes(value);
    if (type == "ispe") {
      contents.width = bytes.number(kFull, 4);
      contents.height = bytes.number(kFull + 4, 4);
    } else if (type == "clap") {
      const bool is_whole = bytes.number(4, 4) == 1 && bytes.number(12, 4) == 1;
      contents.width = is_whole ? bytes.number(0, 4) : 0;
      contents.height = is_whole ? bytes.number(8, 4) : 0;
    } else if (type == "irot") {
      if (bytes.number(0, 1) % 2 == 1) std::swap(contents.width, contents.height);
    } else if (!is_one_of(type, {"imir", "colr", "pixi", "hvcC", "av1C", "a1lx", "a1op", "lsel",
                                 "clli", "mdcv"}) &&
               !(type == "pasp" && bytes.number(0, 4) == bytes.number(4, 4))) {
      contents.unloaded.add_unknown(type);
    }
  }
}

void read_other_item(const Item& item, Contents& contents) {
  const std::string_view auxiliary = Bytes(contents_of(item.properties, "auxC")).text(kFull, 256);
  const std::string_view purpose = auxiliary.substr(0, auxiliary.find('\0'));
  if (item.type == "tmap" || contains(purpose, "gainmap")) {
    contents.has_gain_map = true;
    contents.unloaded.add(Part::kGainMap);
  } else if (purpose.ends_with(":auxid:2") || purpose.ends_with(":depth")) {
    contents.unloaded.add(Part::kDepthMap);
  } else if (!purpose.empty()) {
    if (!purpose.ends_with(":auxid:1") && !purpose.ends_with(":alpha"))
      contents.unloaded.add_unknown(purpose);
  } else if (item.type == "Exif") {
    contents.has_exif = true;
  } else if (!contents_of(item.properties, "ispe").empty()) {
    if (!item.is_part && !item.is_thumbnail) contents.unloaded.add(Part::kOtherPictures);
  } else if (!item.is_part && !contains(item.names, "application/rdf+xml")) {
    contents.unloaded.add_unknown(item.type);
  }
}

}  // namespace

void read_heif(std::string_view file, Contents& contents) {
  const std::vector<Box> boxes = boxes_in(file);
  for (const Box& box : boxes) {
    if (box.type == "moov") refuse_frames();
    if (box.type == "mpvd") {
      contents.unloaded.add(Part::kVideo);
    } else if (box.type.empty()) {
      contents.unloaded.add_trailer(box.contents);
    } else if (!is_one_of(box.type, {"ftyp", "meta", "mdat", "free", "skip"})) {
      contents.unloaded.add_unknown(box.type);
    }
  }
  const std::vector<Box> meta = boxes_in(contents_of(boxes, "meta"), kFull);
  Items items;
  read_types(contents_of(meta, "iinf"), items);
  read_references(contents_of(meta, "iref"), items);
  read_properties(boxes_in(contents_of(meta, "iprp")), items);

  Bytes choice(contents_of(meta, "pitm"));
  const Item& primary = items[choice.number(kFull, choice.number(0, 1) == 0 ? 2 : 4)];
  contents.is_turned_by_loader = true;
  read_geometry(primary, contents);
  if (!primary.parts.empty()) read_colours(items[primary.parts[0]], contents);
  read_colours(primary, contents);
  // GIMP's loader makes a profile of it.
  contents.has_profile |= contents.space && !contents.space->is_about_srgb();
  contents.space.reset();
  for (const auto& [id, item] : items) {
    if (&item != &primary || item.type == "tmap") read_other_item(item, contents);
  }
}

}  // namespace planish
