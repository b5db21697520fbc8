// Luminance, in stops, is split into a smooth base, which is mostly lighting, and the detail on it.
// Only the base is compressed. A shoulder then fits the highlights under white, and each pixel gets
// its colour ratios back. All is relative to measured levels, so the input's scale does not matter.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// The 2nd, 50th and 98th percentile of luminance, in stops.
struct SceneLevels {
  float shadows = 0;
  float median = 0;
  float highlights = 0;
};

extern const Estimator<SceneLevels> kLevelsEstimator;

/// filters/catalogue/tone_map.cc describes each option.
struct ToneMapping {
  Smoother smoother = Smoother::kDenoise;
  float compression = 1;
  float detail = 1.25F;
  float saturation = 1;
  float exposure = 0;
  float size = 40;
  SceneLevels measured;
};

/// Takes linear light, and returns it from 0 to 1.
Stage tone_map(GraphBuilder& graph, const ToneMapping& options);

}  // namespace planish
