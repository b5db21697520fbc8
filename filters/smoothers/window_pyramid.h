// The window-aware Gaussian filter with its parameters taken from measured noise, at several
// scales.
//
// Each channel is divided by its own noise, so that one tolerance serves all, and a channel with
// little noise guides the others. Blotches too wide for a window are removed on halved copies
// first.
#pragma once

#include "filters/graph/stage.h"
#include "filters/measure/noise_profile.h"

namespace planish {

/// These take and return opponent colours.
Stage window_pyramid(const Stage& noisy, const NoiseProfile& noise);

/// Only the coarse part: removes the noise that is left after halving `level` times.
Stage without_blotches(const Stage& noisy, const NoiseProfile& noise, int level);

}  // namespace planish
