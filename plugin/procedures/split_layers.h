// SPDX-License-Identifier: LGPL-3.0-or-later

// Frequency separation that respects edges: a structure layer and a texture layer, which together
// give the original.
#pragma once

#include "plugin/procedures/drawable.h"

namespace planish {

/// Throws an Error that gives the reason, if `drawable` cannot be split.
void check_splittable(DrawableRef drawable);

/// Puts a group of the two layers above each drawable and hides the drawable, as one undo step.
/// Whole layers are split, whatever is selected.
void split_layers(const Filter& filter, const Settings& settings,
                  const std::vector<DrawableRef>& drawables, const Progress& progress);

}  // namespace planish
