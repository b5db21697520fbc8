// SPDX-License-Identifier: LGPL-3.0-or-later

// SLIC on the smoothed picture, so that texture does not tear the cells. They are found in a copy
// where each is about ten pixels wide, and their borders are then redrawn at full size.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/smoothing/smoother.h"

namespace planish {

enum class CellView { kColours, kOutlines, kBoth };

/// filters/catalogue/superpixels.cc describes each option.
struct Superpixels : Proportion {
  Smoother smoother = Smoother::kRemoveTexture;
  CellView show = CellView::kColours;
  int cells = 40;
  float compactness = 0.05F;
  float size = 8;
  float size_pixels = 50;
  float outline_shade = 0;
};

Stage superpixels(GraphBuilder& graph, const Superpixels& options);

}  // namespace planish
