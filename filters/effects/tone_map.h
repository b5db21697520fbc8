// SPDX-License-Identifier: LGPL-3.0-or-later

// Luminance, in stops, is split into a smooth base, which is mostly lighting, and the detail on it.
// Only the base is compressed. A shoulder then fits the highlights under white, and each pixel gets
// its colour ratios back. All is relative to measured levels, so the input's scale does not matter.
// What noise drowns is left dark and without colour.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/measure/scene_levels.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// filters/catalogue/tone_map.cc describes each option.
struct ToneMapping : Proportion {
  Smoother smoother = Smoother::kDenoise;
  float compression = 1;
  float detail = 1.25F;
  float saturation = 1;
  float exposure = 0;
  float size = 40;
  float size_pixels = 80;
  SceneLevels measured;
};

/// Takes linear light, and returns it from 0 to 1.
Stage tone_map(GraphBuilder& graph, const ToneMapping& options);

}  // namespace planish
