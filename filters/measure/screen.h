// SPDX-License-Identifier: LGPL-3.0-or-later

// Measuring a scan's regular pattern: a printer's screen, or the relief of embossed photo paper.
//
// The thresholds lie between what simulated prints and seven real scans show, and what the clean
// photos of the tuning sets do; see docs/results.md.
#pragma once

#include "filters/graph/measurer.h"
#include "filters/measure/spectrum.h"

namespace planish {

/// The frequencies of a relief are the whole multiples of these two, and their sums.
struct Honeycomb {
  Frequency first;
  Frequency second;
};

struct Screen {
  /// The period of the strongest screen, in pixels; 0 if there is none, and 3 for a dither.
  float period = 0;
  /// 1 if the picture has the honeycomb below, and otherwise 0.
  float is_embossed = 0;
  /// The one that fits best, however faint it is.
  Honeycomb honeycomb;
  /// From 0 to 1: how readily grain is taken for part of the pattern. It is 1 for a dither, or for
  /// other specks that have no period.
  float irregularity = 0;
};

extern const Estimator<Screen> kScreenEstimator;

/// The range of the periods that are found, in pixels.
inline constexpr float kFinestScreen = 1.4F;
inline constexpr float kCoarsestScreen = 32;

}  // namespace planish
