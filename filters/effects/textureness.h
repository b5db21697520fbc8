// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/builder.h"

namespace planish {

/// 1 in texture, where the steps within `size` cancel out, and 0 on an edge of any height or
/// softness, where they all go one way. Smoothing only rounds or steepens an edge, and adding that
/// difference is what makes halos and reversed gradients. `finest` is the size of the smallest
/// detail in `image`: the smaller, the more steps it has for its strength.
///
/// `image` has one channel, and the sizes are in its pixels. The result is on the input's grid.
Stage textureness(GraphBuilder& graph, const Stage& image, float size, float finest);

}  // namespace planish
