// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/files/reports/losses.h"
#include "plugin/files/reports/report.h"
#include "plugin/procedures/recipe.h"

namespace planish {

/// One file on its way to its result, by either route.
struct Conversion {
  std::string input;
  /// Its bytes, which read_picture_file() has passed.
  std::string file;
  const Recipe& recipe;
  /// As in BatchOptions.
  int quality;

  /// What the route finds.
  Losses losses = {};
  bool is_doubtful = false;
  std::vector<Choosing> choices = {};

  /// For the file's picture, or for one of its layers.
  std::vector<Step> choose_steps(GeglBuffer* picture) {
    const Suggestion chosen = recipe.for_picture(picture);
    if (recipe.is_automatic) choices.push_back({chosen.words, to_string(chosen.steps)});
    return chosen.steps;
  }
};

}  // namespace planish
