// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/effects/faces.h"
#include "filters/graph/builder.h"

namespace planish {

/// From 0 to 1: where `colours` is bare skin, spots and freckles included, and not eyes, brows,
/// lips or hair. It has a SkinColour's channels, or the first alone, and the width of `faces.main`
/// is in its pixels.
Stage skin_mask(GraphBuilder& graph, const Stage& colours, const Faces& faces, float tolerance);

/// From 0 to 1: where `detail` is a line, such as a hair or a crease, and no blemish.
Stage lines_in(const Stage& detail, const Face& face);

}  // namespace planish
