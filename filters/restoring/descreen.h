// SPDX-License-Identifier: LGPL-3.0-or-later

// Removing the screen from a scanned print, or the relief from a scanned photo.
//
// For prints, a network gives each pixel a correction, and a gate that is 1 on a screen and 0 on
// type, paper and photos. Where the gate is shut, the pixel stays exactly as it was. The network
// would also take some cloth and fences for screens, so it only runs if a screen was measured.
#pragma once

#include "filters/graph/builder.h"
#include "filters/measure/screen.h"

namespace planish {

enum class Pattern { kMeasured, kPrint, kEmbossed };

/// filters/catalogue/descreen.cc describes each option.
struct Descreening {
  float strength = 1;
  float sharpness = 0;
  Pattern pattern = Pattern::kMeasured;
  float period = 0;
  Screen measured;
};

Stage descreen(GraphBuilder& graph, const Descreening& options);

}  // namespace planish
