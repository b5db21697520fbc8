// SPDX-License-Identifier: LGPL-3.0-or-later

// Canny's edge detector, with edges placed between pixels so that they can be drawn at any size.
#pragma once

#include "filters/graph/stage.h"

namespace planish {

/// The channels of a picture of edge points.
enum EdgeChannel { kEdgeStrength, kEdgeOffsetX, kEdgeOffsetY, kEdgeChannels };

/// The pixels that are steeper than their neighbours across the edge, with that steepness; 0 in
/// the others. `tensor` is a structure_tensor().
Stage edge_candidates(const Stage& tensor);

/// Hysteresis: of the candidates, those of at least `weak` that a chain of such, however long,
/// joins to one of at least `strong`. `candidates` is read wherever a chain leads, so cache it.
Stage linked_edges(const Stage& candidates, float weak, float strong);

/// How much of each pixel of `grid` is covered by lines, `width` of its pixels wide, that join
/// neighbouring points of `edges`.
Stage drawn_edges(const Stage& edges, const Grid& grid, float width);

}  // namespace planish
