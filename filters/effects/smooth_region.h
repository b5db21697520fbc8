// SPDX-License-Identifier: LGPL-3.0-or-later

// Smooths only the subject or only the background. One filter finds the subject by its saliency,
// and the other is given a mask.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/smoothing/smoother.h"

namespace planish {

enum class Part { kBackground, kSubject };
enum class RegionView { kResult, kMask };

/// filters/catalogue/smooth_region.cc describes each option.
struct RegionSmoothing : Place, Proportion {
  Smoother smoother = Smoother::kDenoise;
  Part region = Part::kBackground;
  RegionView show = RegionView::kResult;
  float strength = 1;
  float size = 20;
  float size_pixels = 40;
  float extent = 0;
  float feather = 8;
};

/// It finds the subject itself, which takes the whole picture.
Stage smooth_salient_region(GraphBuilder& graph, const RegionSmoothing& options);

/// The subject is where GraphBuilder::mask() is 1.
Stage smooth_masked_region(GraphBuilder& graph, const RegionSmoothing& options);

}  // namespace planish
