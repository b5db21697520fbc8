// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/batch/options.h"
#include "plugin/files/inspection/contents.h"
#include "plugin/files/reports/losses.h"
#include "plugin/files/reports/report.h"
#include "plugin/files/structure/outline.h"
#include "plugin/procedures/recipe.h"

namespace planish {

/// A picture file that is whole, and what it holds.
struct PictureFile {
  /// Throws Error.
  explicit PictureFile(const std::string& path);

  std::string path;
  std::string bytes;
  Format format;
  Contents contents;
};

/// What is found out about a file on the way to its result.
struct Findings {
  /// Its codec complained, but went on.
  void doubt_pixels();

  /// Each is kept once.
  void warn(const std::string& sentence);

  Losses losses;
  std::string warnings;
};

/// One file on its way to its result, by any route.
struct Conversion : Findings {
  Conversion(const std::string& path, const Recipe& recipe, const BatchOptions& options)
      : input(path), recipe(recipe), options(options) {}

  /// Throws an Error if no right picture could be written with this extension.
  void check_fits(const std::string& extension, bool can_keep_gain_map) const;

  /// For the file's picture, or for one of its layers or pages.
  std::vector<Step> choose_steps(GeglBuffer* picture);

  /// For a gain map that stays beside the result of `steps`.
  void warn_of_gain_map(const std::vector<Step>& steps);

  PictureFile input;
  const Recipe& recipe;
  const BatchOptions& options;
  std::vector<Choosing> choices;
};

}  // namespace planish
