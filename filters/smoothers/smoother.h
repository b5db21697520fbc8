// The three smoothers behind one pair of controls, for the effects to build on.
#pragma once

#include "filters/graph/scene.h"
#include "filters/settings/parameter.h"

namespace planish {

enum class Smoother { kDenoise, kRemoveTexture, kSmooth };

inline constexpr const char* kSmoother = "smoother";

Parameter smoother_parameter(Smoother initial);

struct Smoothing {
  Smoother smoother;
  /// Variation up to about this many of the stage's pixels across goes...
  float size;
  /// ...if it is weaker than about this, in the stage's own units.
  float contrast;
};

/// For one channel or three. It costs about the same at any size.
Stage smoothed(Scene& scene, const Stage& input, const Smoothing& smoothing);

}  // namespace planish
