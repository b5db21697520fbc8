// Best Quality's last step: a network corrects the non-local result.
//
// It sees what was removed and the detail that was kept, both in units of the local noise, and its
// correction is in those units too. So it cannot change much where there is little noise, and it
// works alike on values of any size.
#pragma once

#include "filters/graph/stage.h"
#include "filters/measure/noise_map.h"

namespace planish {

inline constexpr int kRefinementInputs = 8;

/// The network's inputs, and then a channel with the unit of its outputs. `noisy` and `clean` are
/// grey or RGB, and `clean` is read a little around `area`. tools/train fits the network to these.
Image refinement_inputs(const View& noisy, const View& clean, const NoiseMap& noise, Rect area,
                        Runner& runner);

/// The network's correction to `clean`, which is the non-local result for `noisy`.
/// `noise` has the values of the NoiseMap that it was made with.
Stage refinement(const Stage& noisy, const Stage& clean, const Stage& noise);

}  // namespace planish
