// Measuring noise, cell by cell. A cell's profile depends on the picture within about 150 pixels,
// and on the evidence from samples of the whole.
#pragma once

#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"
#include "filters/measure/noise_evidence.h"
#include "filters/measure/noise_map.h"

namespace planish {

NoiseEvidence gather_noise_evidence(Sampler& sampler);

/// The values of a NoiseMap of `picture`, which is grey or RGB and at full size.
Stage measured_noise(GraphBuilder& graph, const Stage& picture, const NoiseEvidence& evidence);

/// The values of a NoiseMap on the same cells, with `profile` in all of them.
Stage uniform_noise(const Stage& picture, const NoiseProfile& profile);

/// One NoiseProfile for a whole picture, less its margins and other parts with little noise.
extern const Estimator<NoiseProfile> kNoiseEstimator;

}  // namespace planish
