// SPDX-License-Identifier: LGPL-3.0-or-later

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

struct NoiseMeasurement {
  /// For a whole picture, less its margins and other parts with little noise.
  NoiseProfile profile;
  /// 1 asks for every step of a denoiser. Texts that earlier releases wrote end before it, and keep
  /// their look: without Best Quality's network, and without the texture that Denoise gives back.
  float is_complete = 0;
};

/// The deviation of red, green and blue that a Gaussian blur of `sigma` leaves, in levels of 255.
float noise_level(const NoiseProfile& profile, float sigma = 0);

/// From these levels on, noise is called moderate and strong.
inline constexpr float kModerateLevel = 4;
inline constexpr float kStrongLevel = 12;

extern const Estimator<NoiseMeasurement> kNoiseEstimator;

}  // namespace planish
