// Measuring noise, cell by cell. A cell's profile depends on the picture within about 150 pixels.
#pragma once

#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"
#include "filters/measure/noise_map.h"

namespace planish {

/// The values of a NoiseMap of `picture`, which is grey or RGB and at full size.
Stage measured_noise(GraphBuilder& graph, const Stage& picture);

/// The values of a NoiseMap on the same cells, with `profile` in all of them.
Stage uniform_noise(const Stage& picture, const NoiseProfile& profile);

/// One NoiseProfile for a whole picture, less its margins and other parts with little noise.
extern const Estimator<NoiseProfile> kNoiseEstimator;

}  // namespace planish
