// SPDX-License-Identifier: LGPL-3.0-or-later

// The procedures that work on drawables, whichever libgimp registers them.
#pragma once

#include "plugin/procedures/drawable.h"

namespace planish {

inline constexpr const char* kAuthors = "The Planish developers";
inline constexpr const char* kLicence = "LGPL-3.0-or-later";
inline constexpr const char* kYear = "2026";
inline constexpr const char* kImageTypes = "RGB*, GRAY*";

inline constexpr const char* kMeasureProcedure = "planish-measure";
inline constexpr const char* kMeasureBlurb =
    N_("Return what a filter measures in a drawable, to pass as its “measurement”");

struct FilterProcedure {
  const Filter* filter;
  /// Empty for a procedure that is in no menu.
  std::string menu_path;
  std::string menu_label;
  void (*check_one)(DrawableRef drawable);
  void (*apply)(const Filter& filter, const Settings& settings,
                const std::vector<DrawableRef>& drawables, const Progress& progress);
  /// It works on what a layer's effects show, rather than on the pixels under them.
  bool reads_effects = false;

  std::string name() const { return std::string("planish-") + filter->name; }

  /// Throws an Error for drawables that run() cannot take. It is apart so that nobody fills in a
  /// dialog for nothing.
  void check(const std::vector<DrawableRef>& drawables) const;

  /// What a person must be told before run(); mostly nothing.
  std::string warning(const std::vector<DrawableRef>& drawables) const;

  /// With GIMP's progress bar.
  void run(const Settings& settings, const std::vector<DrawableRef>& drawables) const;
};

/// Whether to show the dialog. Repeating a filter shows it too, if there is a warning to read.
bool must_ask(GimpRunMode mode, const std::string& warning);

const std::vector<FilterProcedure>& filter_procedures();

/// Null for another name.
const FilterProcedure* find_filter_procedure(std::string_view name);

}  // namespace planish
