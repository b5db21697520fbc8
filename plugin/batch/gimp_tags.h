// SPDX-License-Identifier: LGPL-3.0-or-later

// Exif, IPTC and XMP as GIMP holds them. It is reached through libgimp's own text form alone,
// since the library behind that has another name in each series of GIMP.
#pragma once

#include <optional>

#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/orientation.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

class Tags {
 public:
  /// Empty if GIMP cannot read those of such a file.
  static std::optional<Tags> of_file(const std::string& path);
  static Tags of_image(ImageRef image);

  /// Gives an image those of a file, if GIMP can read them.
  static bool copy_to(ImageRef image, const std::string& path);

  Orientation orientation() const;

  /// Returns whether anything changed.
  bool make_upright();

  /// Whether the name of any starts so, apart from the history that GIMP adds.
  bool has(std::string_view prefix) const;

  /// Whether any is the owner's, and not just about how the pixels are stored.
  bool has_any_to_keep() const;

  /// As updated_xmp() does, for `image`, which GIMP has turned upright from `orientation`. Returns
  /// whether anything changed.
  bool update_for(ImageRef image, Orientation orientation, Losses& losses);
  void give_to(ImageRef image) const;

  /// Those of the owner's that `result` lacks, or has with another value.
  std::vector<std::string> missing_from(const Tags& result) const;

 private:
  struct Tag {
    std::string name;
    std::string attributes;
    /// Escaped for XML.
    std::string value;
  };

  /// Takes the reference, which may be null.
  explicit Tags(GimpMetadata* metadata);

  std::vector<Tag> tags_;
};

}  // namespace planish
