// SPDX-License-Identifier: LGPL-3.0-or-later

// What two images in GIMP can be compared by, whatever their depth, profile and layers.
#pragma once

#include <vector>

#include "plugin/files/inspection/contents.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// What an image shows, very small, and in sRGB.
class Look {
 public:
  /// Throws Error.
  explicit Look(ImageRef image);

  /// In 8-bit levels. Images of different sizes are as far apart as can be.
  double largest_difference(const Look& other) const;

  /// The same, where this one is opaque. Elsewhere, `written` may have been flattened, or be an
  /// OpenEXR file, whose colours GIMP does not divide by alpha again.
  double mean_difference(const Look& written) const;

 private:
  std::vector<double> differences(const Look& other, bool only_where_opaque) const;

  std::pair<int, int> size_;
  std::vector<float> values_;
};

/// How many of each thing an image has.
struct Inventory {
  explicit Inventory(ImageRef image);

  void name_missing_from(const Inventory& other, Losses& losses) const;

  std::size_t layers = 0;
  /// With the layers' masks.
  std::size_t channels = 0;
  std::size_t paths = 0;
  std::size_t guides = 0;
};

struct Depth {
  int bits;
  bool is_float;
};

/// That of the image's file, or else its own, as for XCF.
Depth depth_of(ImageRef image, const Contents& contents);

/// Whether any pixel of its top layer is not opaque.
bool has_transparency(ImageRef image);

/// Whether any pixel of any layer is plainly brighter than white.
bool has_highlights(ImageRef image);

}  // namespace planish
