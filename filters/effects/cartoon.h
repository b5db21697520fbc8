// SPDX-License-Identifier: LGPL-3.0-or-later

// Winnemöller's abstraction: smoothed colours, luma in soft steps, and ink where a difference of
// Gaussians finds the dark side of an edge. That difference is blurred along the edges first, which
// joins specks into strokes.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// filters/catalogue/cartoon.cc describes each option.
struct Cartoon : Proportion {
  Smoother smoother = Smoother::kDenoise;
  float size = 16;
  float size_pixels = 24;
  int levels = 10;
  float softness = 0.12F;
  float saturation = 1.25F;
  float lines = 0.5F;
  float line_width = 3;
};

Stage cartoon(GraphBuilder& graph, const Cartoon& options);

}  // namespace planish
