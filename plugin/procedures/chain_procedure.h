// SPDX-License-Identifier: LGPL-3.0-or-later

// The procedure behind Planish's window: several filters, on what the layers show.
#pragma once

#include "plugin/procedures/drawable.h"
#include "plugin/procedures/recipe.h"

namespace planish {

inline constexpr const char* kChainProcedure = "planish-chain";
inline constexpr const char* kChainTitle = "Planish";
// GIMP's search for actions looks through these words.
inline constexpr const char* kChainBlurb =
    N_("Find and remove noise, JPEG artifacts, halftone dots, moiré and dust, or combine any of "
       "Planish's filters");

struct ChainArgument {
  const char* name;
  const char* label;
  const char* tooltip;
};

inline constexpr ChainArgument kSteps = {
    "steps", N_("Steps"),
    N_("Filters, each followed by its settings; or “auto”, or “preset:” and a name")};
inline constexpr ChainArgument kEditable = {
    "editable", N_("_Keep editable, as layer effects"),
    N_("Each step becomes an effect, which you can change later. Otherwise the pixels change.")};
inline constexpr const char* kApplied = N_("The steps that were taken, on a line for each layer");

struct ChainCall {
  /// See Recipe::parse().
  std::string steps;
  bool is_editable = false;
};

/// What a person must be told before change_pixels(); mostly nothing.
std::string pixels_warning(const std::vector<DrawableRef>& drawables);

/// As apply_filter(), but a layer's effects are merged first. Returns kApplied.
std::string change_pixels(const Recipe& recipe, const std::vector<DrawableRef>& drawables);

/// Whether there is a selection, and it has none of the drawable.
bool is_left_out(DrawableRef drawable);

}  // namespace planish
