#pragma once

#include <array>
#include <vector>

#include "filters/graph/measurer.h"
#include "filters/measure/noise_profile.h"

namespace planish {

/// What a 16x16 block of a picture says about its noise.
struct BlockEnergy {
  using Bands = std::array<float, NoiseProfile::kBands>;

  /// Mean squared DCT coefficient, by half (the squares of a chequerboard of frequencies), opponent
  /// channel and band. Purely horizontal and vertical frequencies, where shading lies, are left
  /// out.
  std::array<std::array<Bands, 3>, 2> power = {};
  float brightness = 0;
  /// The share of values that are exactly 0 or 1.
  float clipped = 0;
  /// The share of pixels that equal their left neighbour.
  float repeated = 0;
  /// Of the finest detail in brightness: about 3 for noise, more for edges and specks.
  float kurtosis = 0;
};

/// Of every block of the samples that is wholly visible.
std::vector<BlockEnergy> block_energies(const std::vector<Sample>& samples, Runner& runner);

}  // namespace planish
