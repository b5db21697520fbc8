// SPDX-License-Identifier: LGPL-3.0-or-later

// The three smoothers behind one pair of controls, for the effects to build on.
//
// How `size` and `contrast` map to each paper's parameters was chosen by a model's eye, on a few
// dozen photos.
#pragma once

#include "filters/graph/builder.h"

namespace planish {

enum class Smoother { kDenoise, kRemoveTexture, kSmooth };

struct Smoothing {
  Smoother smoother;
  /// The width of the largest detail to remove, in the stage's pixels.
  float size;
  /// The contrast of the strongest detail to remove, in the stage's own units.
  float contrast;
};

/// `input` without that detail. It takes one channel or three, and costs about the same at any
/// size.
Stage smoothed(GraphBuilder& graph, const Stage& input, const Smoothing& smoothing);

}  // namespace planish
