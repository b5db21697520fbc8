// SPDX-License-Identifier: LGPL-3.0-or-later

// Measuring the light in a scene, for tone mapping.
//
// The constants were chosen by a model's eye, on 15 radiance maps.
#pragma once

#include "filters/graph/measurer.h"

namespace planish {

inline constexpr float kMiddleGrey = 0.18F;

struct SceneLevels {
  /// The 2nd, 50th and 98th percentile of the luminance above the noise floor, in stops.
  float shadows = 0;
  float median = 0;
  float highlights = 0;
  /// The light that noise drowns, relative to the median; 0 if even the shadows are clean.
  float noise_floor = 0;
  /// The share of the picture that lies below that.
  float darkness = 0;
  /// From 0 to 1: how far all is lit in one deep colour, as by a flame or a sodium lamp.
  float cast = 0;
  /// From 0 to 1: how surely it is a night with lamps in it, even if no noise shows that.
  float lamplight = 0;
  /// From 0 to 1: how far a wide range is due to small parts, with the rest close to the median.
  float crowding = 0;
};

extern const Estimator<SceneLevels> kLevelsEstimator;

}  // namespace planish
