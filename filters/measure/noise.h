// Measuring noise from the flattest blocks of a picture.
//
// Demosaicing and JPEG smear a camera's noise over several pixels, so its strength is measured at
// five scales. Picking the blocks with least energy would favour those where the noise happens to
// be weak; so one half of a block's DCT coefficients does the picking, and the other is measured.
#pragma once

#include "filters/graph/measurer.h"
#include "filters/measure/noise_profile.h"

namespace planish {

NoiseProfile measure_noise(Sampler& sampler);

/// Its values are a NoiseProfile's.
extern const Measurer kNoiseMeasurer;

}  // namespace planish
