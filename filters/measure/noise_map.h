// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"
#include "filters/kernels/cell_statistics.h"
#include "filters/measure/noise_profile.h"

namespace planish {

/// A NoiseProfile for each cell of some part of a picture. Work out what a filter needs cell by
/// cell, and bring that to the pixels with at_pixels().
class NoiseMap {
 public:
  /// `cells` has a channel for each of a profile's values.
  explicit NoiseMap(View cells) : cells_(std::move(cells)) {}

  /// The same `profile` in all of `cells`.
  NoiseMap(const NoiseProfile& profile, Rect cells);

  /// How many cells a map must extend around an area, for at_pixels() within `reach` pixels of it.
  static constexpr int margin_for(int reach) { return ceil_div(reach + kCell / 2, kCell); }

  Rect rect() const { return cells_.rect(); }
  const View& values() const { return cells_; }

  /// The fields of the profiles: the bands by channel, the gains, and the banding.
  View bands() const { return cells_.select(0, NoiseProfile::kFirstGain); }
  View gains() const {
    return cells_.select(NoiseProfile::kFirstGain, NoiseProfile::kBrightnesses);
  }
  View banding() const { return cells_.select(NoiseProfile::kFirstBanding, 4); }

  /// For each opponent channel, the amplitude at `frequency`, in cycles per pixel.
  Image amplitudes(float frequency, Runner& runner) const;

  /// For each opponent channel, the standard deviation that a Gaussian blur of `sigma` leaves.
  Image deviations(float sigma, Runner& runner) const;

  /// One channel: the same over all channels, which is the RMS deviation of red, green and blue.
  Image total_deviation(float sigma, Runner& runner) const;

  /// Interpolates the cells' `amplitudes` to `area` of a picture that has been halved `level`
  /// times, and multiplies them by the gain for the `brightness` there.
  Image at_pixels(const View& amplitudes, const View& brightness, int level, Rect area,
                  Runner& runner) const;

 private:
  View cells_;
};

}  // namespace planish
