// SPDX-License-Identifier: LGPL-3.0-or-later

// Steps as GIMP 3's layer effects, which the GEGL module renders.
#pragma once

#include "plugin/procedures/chain_procedure.h"

namespace planish {

/// Why these cannot have our effects, and get changed pixels instead; mostly empty.
std::string obstacle_to_effects(const std::vector<DrawableRef>& drawables);

/// On top of those that each layer has, as one undo step. Returns kApplied.
std::string add_effects(const Recipe& recipe, const std::vector<DrawableRef>& layers);

}  // namespace planish
