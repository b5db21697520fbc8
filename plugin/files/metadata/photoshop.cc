// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/photoshop.h"

#include "filters/settings/messages.h"
#include "plugin/files/structure/psd.h"

namespace planish {
namespace {

constexpr std::uint64_t kResolution = 1005;
constexpr std::uint64_t kGuides = 1032;
constexpr std::uint64_t kOldThumbnail = 1033;
constexpr std::uint64_t kThumbnail = 1036;

// Those that hold none of the owner's work, or that are compared in another form.
bool is_no_loss(std::uint64_t number) {
  const bool is_for_printing =
      is_among(number, {1001, 1011, 1012, 1013, 1014, 1015, 1016, 1017, 1018, 1021, 1062, 1071,
                        1082, 1083, 1084, 1085, 1086, 10000});
  const bool is_editors_state =
      is_among(number, {1010, 1024, 1026, 1030, 1034, 1037, 1040,          1041,
                        1042, 1044, 1049, 1050, 1054, 1057, 1061,          1069,
                        1072, 1076, 1078, 1088, 1092, 1097, kOldThumbnail, kThumbnail});
  const bool describes_channels =
      is_among(number, {1006, 1007, 1045, 1046, 1047, 1053, 1067, 1077});
  // With the caption: IPTC, the profile, Exif and XMP.
  const bool is_compared = is_among(number, {kResolution, 1008, 1028, 1039, 1058, 1059, 1060});
  return is_for_printing || is_editors_state || describes_channels || is_compared;
}

bool has_square_pixels(const PsdResource& resource) {
  constexpr std::uint64_t kPixelAspect = 1064;
  constexpr std::uint64_t kStartOfOne = 0x3FF00000;
  return resource.number == kPixelAspect && Bytes(resource.contents).number(4, 4) == kStartOfOne;
}

}  // namespace

std::string updated_resources(std::string_view resources, Orientation orientation) {
  std::string result;
  std::size_t understood = 0;
  for (const auto& [number, contents, whole] : psd_resources(resources)) {
    understood += whole.size();
    std::string resource(whole);
    if (number == kResolution && contents.size() == 16 && orientation.transposes()) {
      char* const across = resource.data() + (contents.data() - whole.data());
      std::swap_ranges(across, across + 8, across + 8);
    }
    if (number != kThumbnail && number != kOldThumbnail) result += resource;
  }
  return result.append(resources.substr(understood));
}

void name_resources(std::string_view resources, bool has_loaded_paths, Losses& losses) {
  constexpr std::uint64_t kWorkPath = 1025;
  constexpr std::uint64_t kFirstPath = 2000;
  constexpr std::uint64_t kClippingPath = 2999;
  for (const PsdResource& resource : psd_resources(resources)) {
    const std::uint64_t number = resource.number;
    if (number == kWorkPath || (number >= kFirstPath && number < kClippingPath)) {
      if (!has_loaded_paths) losses.add(Part::kPaths);
    } else if (number == kGuides) {
      const bool has_any = Bytes(resource.contents).number(12, 4) > 0;
      if (has_any && !has_loaded_paths) losses.add(Part::kGuides);
    } else if (number == kClippingPath) {
      losses.add(message("the clipping path"));
    } else if (!is_no_loss(number) && !has_square_pixels(resource)) {
      losses.add(message("Photoshop's resource {0}", {std::to_string(number)}));
    }
  }
}

}  // namespace planish
