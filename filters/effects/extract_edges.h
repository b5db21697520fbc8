// SPDX-License-Identifier: LGPL-3.0-or-later

// Smoothing removes the texture, so that an edge detector finds only the shapes. Both run on a
// copy that is as small as the size of the texture allows; the lines are drawn at full size.
//
// The constants and defaults were chosen by a model's eye, on a few dozen photos of 0.2 to 24 MP.
#pragma once

#include "filters/effects/proportion.h"
#include "filters/graph/builder.h"
#include "filters/measure/texture.h"
#include "filters/smoothing/smoother.h"

namespace planish {

enum class EdgeView { kLines, kGradient };
enum class Background { kWhite, kBlack, kTransparent };

/// filters/catalogue/extract_edges.cc describes each option.
struct EdgeExtraction : Proportion {
  Smoother smoother = Smoother::kRemoveTexture;
  EdgeView show = EdgeView::kLines;
  Background background = Background::kWhite;
  float size = 1;
  float contrast = 1;
  float threshold = 1;
  float continuity = 0.6F;
  float line_width = 2;
  Texture measured;
};

/// With a transparent background, the result has a last channel of alpha.
Stage extract_edges(GraphBuilder& graph, const EdgeExtraction& options);

}  // namespace planish
