// Measuring noise, cell by cell. A cell's profile depends on the picture within about 150 pixels.
#pragma once

#include "filters/graph/measurer.h"
#include "filters/graph/scene.h"
#include "filters/measure/noise_map.h"

namespace planish {

/// The values of a NoiseMap of `picture`, which is grey or RGB and at full size.
Stage measured_noise(Scene& scene, const Stage& picture);

/// The values of a NoiseMap on the same cells, with `profile` in all of them.
Stage uniform_noise(const Stage& picture, const NoiseProfile& profile);

/// One NoiseProfile for a whole picture, less its margins and other parts with little noise.
extern const Measurer kNoiseMeasurer;

}  // namespace planish
