// SPDX-License-Identifier: LGPL-3.0-or-later

// A small neural network that tells noise from content, fitted to simulated damage by tools/train.
//
// Each cell's statistics become a state. Three times, every cell then takes a weighted mean of what
// its neighbours report, in which the cells that show the noise best count most, and updates its
// state. So a busy cell learns its noise from the flat ones around it. After the first time, it
// does the same with the evidence from the whole picture.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"
#include "filters/measure/noise_evidence.h"

namespace planish {

/// How many cells around each the network looks.
inline constexpr int kNoiseNetworkReach = 8;

/// What each cell of `statistics` reports to the NoiseEvidence.
Image report_evidence(const View& statistics, Runner& runner);

/// A channel for each of a NoiseProfile's values, as its base-2 logarithm; amplitudes are relative
/// to kUsualAmplitude. `statistics` is from cell_statistics(), and covers the reach around `cells`
/// or ends where the picture does.
Image run_noise_network(const View& statistics, const NoiseEvidence& evidence, Rect cells,
                        Runner& runner);

inline constexpr float kUsualAmplitude = 1.0F / 128;

}  // namespace planish
