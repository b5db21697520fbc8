// SPDX-License-Identifier: LGPL-3.0-or-later

#include <cmath>
#include <numeric>

#include "tests/reference/matrix.h"
#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

constexpr int kSide = kWienerPatch;
constexpr int kPixels = kSide * kSide;

// The 2-D DCT of a patch whose pixels stand in one column.
Matrix patch_dct() {
  const Matrix line = dct_matrix(kSide);
  Matrix matrix(kPixels, std::vector<double>(kPixels));
  for (int k = 0; k < kPixels; ++k) {
    for (int i = 0; i < kPixels; ++i) {
      matrix[k][i] = line[k / kSide][i / kSide] * line[k % kSide][i % kSide];
    }
  }
  return matrix;
}

double noise_variance(const WienerNoise& noise, int channel, int coefficient, Rect reference) {
  const int bands = noise.bands.channels() / 3;
  double deviation = 0;
  for (int band = 0; band < bands; ++band) {
    deviation += noise.shares[coefficient * bands + band] *
                 *noise.bands.at(channel * bands + band, reference.x, reference.y);
  }
  return deviation * deviation;
}

}  // namespace

Picture group_wiener(const Picture& noisy, const Picture& pilot, const PatchGroups& groups,
                     const WienerNoise& noise) {
  constexpr double kTaper[kSide] = {0.35, 0.65, 0.88, 1, 1, 0.88, 0.65, 0.35};
  const Matrix within = patch_dct();
  const Matrix across = haar_matrix(kGroupSize);
  const PatchGrid& grid = groups.grid();

  WeightedMean mean(noisy);
  for (const Rect reference : split(groups.references(), 1, 1)) {
    const auto position = [&](int pixel, int patch) {
      const PatchOffset offset = groups.patches(reference.x, reference.y)[patch];
      return Point{reference.x * grid.step - grid.shift_x + offset.x + pixel % kSide,
                   reference.y * grid.step - grid.shift_y + offset.y + pixel / kSide};
    };
    const auto spectrum = [&](const Picture& picture, int channel) {
      Matrix values(kPixels, std::vector<double>(kGroupSize));
      for (int n = 0; n < kPixels * kGroupSize; ++n) {
        const Point at = position(n / kGroupSize, n % kGroupSize);
        values[n / kGroupSize][n % kGroupSize] = picture(channel, at.x, at.y);
      }
      return within * values * transposed(across);
    };

    int used = kGroupSize / 4;
    for (int c = 0; c < noisy.channels; ++c) {
      const Matrix signal = transposed(spectrum(pilot, c));
      const double limit =
          kNegligibleEnergy * noise_variance(noise, c, kTypicalCoefficient, reference);
      for (int k = 0; k < kGroupSize; ++k) {
        const double energy =
            std::inner_product(signal[k].begin(), signal[k].end(), signal[k].begin(), 0.0);
        while (energy > limit && k >= used) used *= 2;
      }
    }

    std::vector<Matrix> estimates;
    double noise_passed = 1;
    for (int c = 0; c < noisy.channels; ++c) {
      const Matrix signal = spectrum(pilot, c);
      Matrix kept = spectrum(noisy, c);
      for (int n = 0; n < kPixels * kGroupSize; ++n) {
        const int row = n / kGroupSize;
        const double power = n % kGroupSize < used ? std::pow(signal[row][n % kGroupSize], 2) : 0;
        const double gain = n == 0 ? 1 : power / (power + noise_variance(noise, c, row, reference));
        kept[row][n % kGroupSize] *= gain;
        noise_passed += gain * gain;
      }
      estimates.push_back(transposed(within) * kept * across);
    }
    for (int c = 0; c < noisy.channels; ++c) {
      for (int n = 0; n < kPixels * kGroupSize; ++n) {
        const int pixel = n / kGroupSize;
        mean.add(c, position(pixel, n % kGroupSize), estimates[c][pixel][n % kGroupSize],
                 kTaper[pixel / kSide] * kTaper[pixel % kSide] / noise_passed);
      }
    }
  }
  return mean.result();
}

}  // namespace planish::reference
