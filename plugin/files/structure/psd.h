// SPDX-License-Identifier: LGPL-3.0-or-later

// The sections of a Photoshop file, PSD or PSB, and its image resources, which JPEG and TIFF files
// hold too.
#pragma once

#include <vector>

#include "plugin/files/structure/bytes.h"

namespace planish {

struct PsdResource {
  /// 0 for another program's.
  std::uint64_t number;
  std::string_view contents;
  std::string_view whole;
};

/// As far as they are understood.
std::vector<PsdResource> psd_resources(std::string_view resources);

struct PsdLayer {
  /// What it has beside its pixels: text, an adjustment, a style and so on.
  struct Block {
    std::string_view key;
    std::string_view contents;
  };

  std::string name;
  std::string_view blend_mode;
  bool is_clipped = false;
  /// Photoshop's Blend If.
  bool has_blend_ranges = false;
  /// It opens or closes a group.
  bool is_divider = false;
  std::vector<Block> blocks;
};

struct PsdParts {
  static constexpr std::string_view kStart = "8BPS";

  enum class Mode {
    kBitmap = 0,
    kGrey = 1,
    kIndexed = 2,
    kRgb = 3,
    kCmyk = 4,
    kMultichannel = 7,
    kDuotone = 8,
    kLab = 9,
  };

  /// Refers to `file`, which may be anything.
  explicit PsdParts(std::string_view file);

  /// Empty if there is none.
  std::string_view resource(std::uint64_t number) const;

  /// How many of its channels are colours.
  int colours() const {
    return mode == Mode::kCmyk ? 4 : mode == Mode::kRgb || mode == Mode::kLab ? 3 : 1;
  }

  bool is_large = false;
  int channels = 0;
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  int bits = 0;
  Mode mode = Mode::kBitmap;
  std::string_view resources;
  std::vector<PsdLayer> layers;
  /// The picture that the layers make, from the number of its coding on. It is empty if the file
  /// was saved without Maximize Compatibility.
  std::string_view merged;
  /// Whether the first channel after the colours is that picture's alpha.
  bool has_alpha = false;
};

}  // namespace planish
