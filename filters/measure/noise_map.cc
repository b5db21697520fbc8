// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/noise_map.h"

#include <cmath>
#include <numbers>

#include "filters/graph/measurer.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/cell_interpolation.h"

namespace planish {
namespace {

constexpr int kBands = NoiseProfile::kBands;

// The variance after a blur is a quadratic form in the bands, in which only neighbours meet.
struct VarianceForm {
  std::array<float, kBands> own = {};
  std::array<float, kBands - 1> with_next = {};
};

VarianceForm variance_after_blur(float sigma) {
  // The midpoint rule, over the part of a quadrant of frequencies that the blur lets through.
  constexpr int kSteps = 16;
  const float highest = 0.5F / std::max(sigma, 1.0F);
  // Along one axis: the squared frequency, and the power that is passed in a step around it.
  std::array<float, kSteps> squared{}, passed{};
  for (int i = 0; i < kSteps; ++i) {
    squared[i] = square((i + 0.5F) * highest / kSteps);
    passed[i] = std::exp(-square(2 * std::numbers::pi_v<float> * sigma) * squared[i]) * 2 *
                highest / kSteps;
  }
  VarianceForm form;
  for (int i = 0; i < kSteps; ++i) {
    for (int j = 0; j <= i; ++j) {
      const float frequency = std::sqrt(squared[i] + squared[j]);
      const float weight = (i == j ? 1.0F : 2.0F) * passed[i] * passed[j];
      const std::array<float, kBands> shares = NoiseProfile::band_shares(frequency);
      for (int band = 0; band < kBands; ++band) {
        form.own[band] += weight * square(shares[band]);
        if (band > 0) form.with_next[band - 1] += 2 * weight * shares[band - 1] * shares[band];
      }
    }
  }
  return form;
}

// `formula` of the five bands of each opponent channel.
template <class Formula>
Image by_channel(const View& bands, Runner& runner, Formula formula) {
  Image result(bands.rect(), 3);
  runner.for_each_row(bands.rect(), [&](int y) {
    for (int c = 0; c < 3; ++c) {
      const auto band = [&](int n) { return bands.row(c * kBands + n, y); };
      fill_row(
          result.row(c, y), bands.rect().width,
          [formula](auto... values) { return formula(std::array<float, kBands>{values...}); },
          band(0), band(1), band(2), band(3), band(4));
    }
  });
  return result;
}

}  // namespace

NoiseMap::NoiseMap(const NoiseProfile& profile, Rect cells) {
  const std::vector<float> values = to_floats(profile);
  Image uniform(cells, NoiseProfile::kValues);
  for (int c = 0; c < NoiseProfile::kValues; ++c) uniform.paste(Image(cells, 1, values[c]), c);
  cells_ = uniform;
}

Image NoiseMap::amplitudes(float frequency, Runner& runner) const {
  return by_channel(bands(), runner,
                    [shares = NoiseProfile::band_shares(frequency)](const auto& bands) {
                      float amplitude = 0;
                      for (int n = 0; n < kBands; ++n) amplitude += shares[n] * bands[n];
                      return amplitude;
                    });
}

Image NoiseMap::deviations(float sigma, Runner& runner) const {
  return by_channel(bands(), runner, [form = variance_after_blur(sigma)](const auto& bands) {
    float variance = form.own[0] * square(bands[0]);
    for (int n = 1; n < kBands; ++n) {
      variance += bands[n] * (form.own[n] * bands[n] + form.with_next[n - 1] * bands[n - 1]);
    }
    return std::sqrt(variance);
  });
}

Image NoiseMap::total_deviation(float sigma, Runner& runner) const {
  const Image each = deviations(sigma, runner);
  return pointwise(
      rect(), runner, [](float a, float b, float c) { return std::sqrt(a * a + b * b + c * c); },
      each.select(0), each.select(1), each.select(2));
}

Image NoiseMap::at_pixels(const View& amplitudes, const View& brightness, int level, Rect area,
                          Runner& runner) const {
  return interpolate_cells(amplitudes, kCell >> level, {gains(), brightness}, area, runner);
}

}  // namespace planish
