// SPDX-License-Identifier: LGPL-3.0-or-later

// Two smoothings split the luma into fine detail, coarse detail and a base, and each detail layer
// is added again. Every pixel's channels are scaled alike, so hue and saturation stay.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/smoothing/smoother.h"

namespace planish {

/// filters/catalogue/enhance_detail.cc describes each option.
struct DetailEnhancement : Proportion {
  Smoother smoother = Smoother::kDenoise;
  float fine = 1;
  float coarse = 0.5F;
  float size = 6;
  float size_pixels = 12;
  float threshold = 0.25F;
};

Stage enhance_detail(GraphBuilder& graph, const DetailEnhancement& options);

}  // namespace planish
