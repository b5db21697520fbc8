// SPDX-License-Identifier: LGPL-3.0-or-later

// Lu, Xu and Jia's pencil drawing, of the smoothed picture. Edges become short straight strokes,
// which overshoot at corners as a hand does. Tones move towards those of real drawings, which are
// mostly bare paper, and are laid down as hatching.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include <array>

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// The luma below which 1, 11, 48, 74 and 95% of the picture lie.
using Tones = std::array<float, 5>;

extern const Estimator<Tones> kTonesEstimator;

/// filters/catalogue/pencil.cc describes each option.
struct PencilDrawing : Proportion {
  Smoother smoother = Smoother::kDenoise;
  bool colour = false;
  float size = 8;
  float size_pixels = 12;
  float lines = 1;
  float stroke_length = 25;
  float shading = 1;
  float grain = 1;
  int seed = 0;
  Tones measured = {};
};

Stage pencil_drawing(GraphBuilder& graph, const PencilDrawing& options);

}  // namespace planish
