// SPDX-License-Identifier: LGPL-3.0-or-later

// Finding what repeats in a picture, as peaks in its mean power spectrum.
#pragma once

#include <vector>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// In cycles per pixel.
struct Frequency {
  float x = 0;
  float y = 0;

  /// The wave's length, in pixels.
  float period() const;
  Frequency turned(float degrees) const;
};

struct Peak {
  Frequency frequency;
  /// Of the wave, in the picture's own units.
  float amplitude = 0;
  /// Its power over that of the spectrum around it.
  float prominence = 0;
};

/// Welch's estimate: the mean over pieces of a picture, each under a Hann window.
class PowerSpectrum {
 public:
  static constexpr int kSide = 256;

  /// Each of `pieces` has one channel, and is at most kSide wide and high.
  PowerSpectrum(const std::vector<View>& pieces, Runner& runner);

  /// The local maxima with at least this prominence and a period from `shortest` to `longest`.
  /// A wave has two opposite frequencies, of which one is listed.
  std::vector<Peak> peaks(float least_prominence, float shortest, float longest) const;

  /// The strongest frequency within 5% of `guess`, or within a bin.
  Peak peak_near(Frequency guess) const;

  /// The median power of the frequencies from `lowest` up to `highest` cycles per pixel, as the
  /// variance of a white noise that has as much.
  float median_power(float lowest, float highest) const;

 private:
  float power(int u, int v) const { return *power_.at(0, u & (kSide - 1), v & (kSide - 1)); }
  float power_around(int u, int v) const;
  bool is_maximum(int u, int v) const;
  Peak describe(int u, int v) const;

  Image power_;
  // Pieces that are narrower than kSide make every peak this many times as wide.
  int u_step_ = 1;
  int v_step_ = 1;
};

}  // namespace planish
