// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/xmp.h"

#include <optional>

#include "plugin/files/metadata/regions.h"
#include "plugin/files/metadata/xmp_tree.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

using Node = XmpTree::Node;

struct Obsolete {
  const char* prefix;
  const char* space;
  // The start of the property's name.
  const char* name;
  // Empty for what is no loss, or is named where its data is dropped.
  std::optional<Part> part = {};
};

constexpr Obsolete kObsolete[] = {
    {"xmp", "ns.adobe.com/xap/1.0/", "Thumbnails"},
    {"GCamera", "ns.google.com/photos/1.0/camera/", "MicroVideo", Part::kVideo},
    {"GCamera", "ns.google.com/photos/1.0/camera/", "MotionPhoto", Part::kVideo},
    {"Container", "ns.google.com/photos/1.0/container/", ""},
    {"GContainer", "ns.google.com/photos/1.0/container/", ""},
    {"Device", "ns.google.com/photos/dd/1.0/device", "", Part::kDepthMap},
    {"GImage", "ns.google.com/photos/1.0/image/", "", Part::kOtherPictures},
    {"GDepth", "ns.google.com/photos/1.0/depthmap/", "", Part::kDepthMap},
    {"hdrgm", "ns.adobe.com/hdr-gain-map/", "", Part::kGainMap},
    {"HDRGainMap", "ns.apple.com/HDRGainMap/", "", Part::kGainMap},
};

// Other namespaces use the same names for other things.
bool may_turn(const Node& node) {
  constexpr std::string_view kSpaces[] = {"ns.adobe.com/tiff/",  "ns.adobe.com/exif/",
                                          "/sType/Area",         "/sType/Dimensions",
                                          "/photo/1.2/t/Region", "iptc.org/std/Iptc4xmpExt/",
                                          "ns.acdsee.com/sType/"};
  return std::ranges::any_of(kSpaces, [&](auto space) { return contains(node.space, space); });
}

bool describes_gain_map(const Node& node) {
  return contains(node.space, "/hdr-gain-map/") || contains(node.space, "/HDRGainMap/") ||
         contains(node.space, "/photos/1.0/container/");
}

// In Google's list of what the file holds, once the gain map alone follows the picture.
bool lists_something_else(const std::vector<Node>& nodes, const Node& node) {
  if (node.name == "Padding") return describes_gain_map(node);
  const int list = node.parent >= 0 ? nodes[node.parent].parent : -1;
  return node.name == "li" && list >= 0 && nodes[list].name == "Directory" &&
         describes_gain_map(nodes[list]) && !contains(node.whole, "Primary") &&
         !contains(node.whole, "GainMap");
}

// An IPTC polygon states the unit of its vertices, some elements above them.
void inherit_units(const std::vector<Node>& nodes, std::map<int, XmpFields>& structures) {
  constexpr int kMostLevels = 6;
  for (auto& [element, fields] : structures) {
    for (int level = 0, above = element; level < kMostLevels && above >= 0; ++level) {
      above = nodes[above].parent;
      if (const auto outer = structures.find(above); outer != structures.end())
        inherit_unit(outer->second, fields);
    }
  }
}

}  // namespace

Orientation xmp_orientation(std::string_view packet) {
  const XmpTree tree(packet);
  for (const Node& node : tree.nodes()) {
    if (node.name == "Orientation" && contains(node.space, "ns.adobe.com/tiff/") &&
        node.value.size() == 1) {
      return {node.value[0] - '0'};
    }
  }
  return {};
}

bool is_obsolete_xmp(std::string_view space, std::string_view name, Orientation orientation,
                     Losses& losses) {
  for (const Obsolete& each : kObsolete) {
    if ((space != each.prefix && !contains(space, each.space)) || !name.starts_with(each.name)) {
      continue;
    }
    // This one is all in the packet, and fits for as long as the picture is not turned.
    if (std::string_view(each.prefix) == "GDepth" && orientation.is_upright()) return false;
    if (each.part) losses.add(*each.part);
    return true;
  }
  return false;
}

std::string updated_xmp(std::string_view packet, Orientation orientation, int width, int height,
                        Losses& losses, GainMap gain_map) {
  constexpr std::size_t kLongestField = 256;
  XmpTree tree(packet);
  std::map<int, XmpFields> structures;
  for (const Node& node : tree.nodes()) {
    const bool is_kept = gain_map == GainMap::kKept;
    const bool goes = !(is_kept && describes_gain_map(node)) &&
                      is_obsolete_xmp(node.space, node.name, orientation, losses);
    if (goes || (is_kept && lists_something_else(tree.nodes(), node))) {
      tree.replace(node.whole, "");
    } else if (may_turn(node) && node.value.size() <= kLongestField && !contains(node.value, "<")) {
      structures[node.parent].emplace(node.name, node.value);
    }
  }
  inherit_units(tree.nodes(), structures);
  for (auto& [parent, fields] : structures) {
    fields = turned_fields(fields, orientation, width, height);
  }
  for (const Node& node : tree.nodes()) {
    const XmpFields& changed = structures[node.parent];
    const auto field = changed.find(node.name);
    if (field != changed.end() && may_turn(node)) tree.replace(node.value, field->second);
  }
  return tree.edited();
}

}  // namespace planish
