// SPDX-License-Identifier: LGPL-3.0-or-later

// What a picture file holds, by our own reading of it.
//
// Each reader goes through every part of its format. A part is either of a kind that is known to
// reach the result, or is checked for there, or is named in `unloaded`. So a part that we have
// never heard of is named too.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "plugin/files/reports/losses.h"
#include "plugin/files/structure/orientation.h"

namespace planish {

/// RGB that is described by numbers, and not by a profile.
struct ColourSpace {
  /// The x and y of white, red, green and blue.
  std::array<double, 8> points = {0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06};
  /// 0 stands for sRGB's curve.
  double gamma = 0;

  /// A gamma of 2.2 counts, as programs write that for sRGB.
  bool is_about_srgb() const;
};

struct Contents {
  enum class Colours {
    kKnown,
    /// PQ or HLG.
    kHdrCurve,
    /// Described in a way that we cannot turn into a profile.
    kUnknown,
  };

  /// From a code of ITU-T H.273 for each.
  void describe_colours(std::uint64_t primaries, std::uint64_t curve);
  void add_profile(std::string_view icc);
  void add_exif(std::string_view exif);

  /// Before `orientation` is applied; 0 if not known.
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  /// Its number is 0 unless Exif that we have read states it.
  Orientation orientation = {0};
  /// The format has its own way to turn a picture, which its loader follows, and Exif's is void.
  bool is_turned_by_loader = false;
  /// Of a TIFF, without its small copies, its masks and its infrared.
  int pages = 0;
  /// Of each channel; 0 if not known.
  int bits = 0;
  bool is_float = false;

  Colours colours = Colours::kKnown;
  bool has_profile = false;
  /// Each is set only where GIMP's loader may overlook it.
  std::string profile;
  std::optional<ColourSpace> space;
  bool has_gain_map = false;
  bool has_exif = false;

  /// What is lost when the picture becomes an image in GIMP. JPEG and PNG files have more, of which
  /// a result in their own format keeps some.
  Losses unloaded;
};

/// `file` has passed check_picture(). Throws an Error if no right picture could be made of it.
Contents contents_of(std::string_view file, std::string_view extension);

}  // namespace planish
