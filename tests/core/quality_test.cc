// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/quality.h"

#include <gtest/gtest.h>

#include <numbers>

#include "filters/kernels/gaussian.h"
#include "programs/score/fourier.h"
#include "programs/score/phase_congruency.h"
#include "tests/support/pictures.h"

namespace planish::test {
namespace {

TEST(Quality, FourierTransformMatchesItsDefinitionAtAwkwardSizes) {
  for (const auto& [width, height] : {std::pair{1, 1}, {7, 4}, {2, 13}}) {
    Random random(1);
    std::vector<Complex> values(width * height);
    for (Complex& value : values) value = {random.normal(), random.normal()};
    std::vector<Complex> spectrum = values;
    Fourier(width, height).forward(spectrum);
    std::vector<Complex> restored = spectrum;
    Fourier(width, height).inverse(restored);
    for (int k = 0; k < width * height; ++k) {
      Complex expected;
      for (int i = 0; i < width * height; ++i) {
        const int across = (i % width) * (k % width);
        const int down = (i / width) * (k / width);
        const double turns = 1.0 * across / width + 1.0 * down / height;
        expected += values[i] * std::polar(1.0, -2 * std::numbers::pi * turns);
      }
      EXPECT_LT(std::abs(spectrum[k] - expected), 1e-10);
      EXPECT_LT(std::abs(restored[k] - values[k]), 1e-10);
    }
  }
}

TEST(Quality, PhaseCongruencyMarksAnEdgeWhateverItsContrast) {
  Runner runner;
  const Image strong = phase_congruency(step_edge(96, 16, 1, 0.1F, 0.9F), runner);
  const Image faint = phase_congruency(step_edge(96, 16, 1, 0.5F, 0.51F), runner);
  EXPECT_GT(*strong.at(0, 48, 8), 0.6);
  EXPECT_LT(*strong.at(0, 42, 8), *strong.at(0, 48, 8) / 2);
  EXPECT_LT(largest_difference(strong, faint), 0.01);
  EXPECT_LT(mean_of(phase_congruency(with_noise(flat(48, 48, 1, 0.5F), 0.1F), runner)), 0.1);
}

TEST(Quality, FlatPicturesScoreAsTheFormulasSay) {
  Runner runner;
  for (const Rect area : {Rect{0, 0, 1, 1}, Rect{0, 0, 300, 12}}) {
    const Image dark(area, 3, 0.4F);
    const Image light(area, 1, 0.5F);
    EXPECT_NEAR(psnr(dark, light, runner), 20, 1e-4);
    EXPECT_NEAR(ssim(dark, light, runner), 0.4001 / 0.4101, 2e-4);
    EXPECT_NEAR(fsim(dark, dark, runner), 1, 1e-6);
  }
}

TEST(Quality, EachMetricFallsWithNoiseAndWithBlur) {
  Runner runner;
  const Image truth = artwork(48, 40);
  for (const auto metric : {psnr, ssim, fsim}) {
    const auto of_noise = [&](float sigma) {
      return metric(with_noise(truth, sigma), truth, runner);
    };
    const auto of_blur = [&](float sigma) {
      return metric(gaussian(truth, sigma, truth.rect(), runner), truth, runner);
    };
    EXPECT_GT(of_noise(0.02F), of_noise(0.1F));
    EXPECT_GT(of_blur(0.7F), of_blur(2));
  }
}

}  // namespace
}  // namespace planish::test
