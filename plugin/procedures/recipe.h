// SPDX-License-Identifier: LGPL-3.0-or-later

// Steps as scripts, presets and the batch give them.
#pragma once

#include "plugin/common/chain.h"

namespace planish {

/// Reads filters' names, each followed by its settings: "denoise strength=2 enhance-detail".
/// `first_settings` are more for the first. Throws an Error for whatever would fail on any picture.
std::vector<Step> parse_steps(std::string_view text, std::string_view first_settings);

struct Recipe {
  static constexpr const char* kAutomatic = "auto";

  /// As parse_steps(), but the text may start with kAutomatic, or with the line "preset:NAME".
  static Recipe parse(std::string_view text, std::string_view first_settings);

  /// All the steps for `picture`. It has words only if is_automatic.
  Suggestion for_picture(GeglBuffer* picture) const;

  /// Whether each picture first gets what is suggested for it.
  bool is_automatic = false;
  std::vector<Step> steps = {};
};

}  // namespace planish
