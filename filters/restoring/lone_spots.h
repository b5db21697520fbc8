// SPDX-License-Identifier: LGPL-3.0-or-later

// Light spots on a plain, grainy ground, such as a scan's sky. The network sees too little of the
// ground to know that nothing else there could be so bright, and spares what looks like a glint.
#pragma once

#include "filters/graph/builder.h"

namespace planish {

/// From 0 to 1: how far each pixel of `picture` is such a spot.
Stage lone_spots(GraphBuilder& graph, const Stage& picture);

}  // namespace planish
