// SPDX-License-Identifier: LGPL-3.0-or-later

// Measuring noise: the network, the map that it makes, and the one profile for a series.
#include "filters/measure/noise.h"

#include <gtest/gtest.h>

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/cell_interpolation.h"
#include "filters/measure/noise_network.h"
#include "filters/networks/weights.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

std::string measurement_of(const View& picture) {
  const Filter& filter = find_filter("denoise");
  Rig rig(filter, Settings(filter.controls), picture);
  return rig.job.measurement(rig.runner);
}

NoiseProfile profile_of(const View& picture) {
  return from_floats<NoiseMeasurement>(
             find_filter("denoise").measurer->parse(measurement_of(picture)))
      .profile;
}

float deviation(const NoiseProfile& profile) {
  Runner runner;
  return *NoiseMap(profile, {0, 0, 1, 1}).total_deviation(0, runner).at(0, 0, 0);
}

NoiseEvidence evidence_in(const View& picture) {
  MemoryHost host(picture);
  Runner runner;
  Input input(host, host.canvas(), Light::kPerceptual);
  Sampler sampler(input, host.canvas(), runner);
  return gather_noise_evidence(sampler);
}

// The noise that the denoisers assume at each pixel.
Image local_deviation(const View& picture) {
  Runner runner;
  const auto measure = [&](GraphBuilder& graph) {
    return measured_noise(graph, graph.input(), evidence_in(picture));
  };
  const NoiseMap map(run(measure, picture));
  return map.at_pixels(map.total_deviation(0, runner), picture, 0, picture.rect(), runner);
}

TEST(NoiseNetwork, GivesWhatPyTorchGaveOnEveryTarget) {
  const Image picture = network_sample(128, 96, 3);
  const Rect cells = picture.rect().cells(kCell);
  const std::vector<float> expected =
      noise_weights().values("sample", {NoiseProfile::kValues, cells.height, cells.width});
  Runner runner;
  for_each_target([&](const char* target) {
    const Image output = run_noise_network(cell_statistics(picture, cells, runner),
                                           evidence_in(picture), cells, runner);
    for (int n = 0; n < std::ssize(expected); ++n) {
      ASSERT_NEAR(*output.at(n / cells.pixels(), n % cells.width, n / cells.width % cells.height),
                  expected[n], 0.02)
          << target << ": " << n;
    }
  });
}

TEST(CellInterpolation, IsExactOnARampOnEveryTarget) {
  Runner runner;
  const Image cells = paint(24, 12, 2, [](int c, int x, int y) { return x + (c + 2) * y; });
  for_each_target([&](const char* target) {
    for (const int cell : {2, 4, 16}) {
      const auto centre = [&](int pixel) { return (pixel + 0.5F) / cell - 0.5F; };
      const Image expected = paint(24 * cell, 12 * cell, 2, [&](int c, int x, int y) {
        return std::clamp(centre(x), 0.0F, 23.0F) + (c + 2) * std::clamp(centre(y), 0.0F, 11.0F);
      });
      const Rect area = Rect::between(1, 0, 24 * cell, 12 * cell - 1);
      EXPECT_LT(largest_difference(interpolate_cells(cells, cell, area, runner), expected), 1e-5)
          << target << ": " << cell;
    }
  });
}

TEST(Noise, WhiteNoiseIsMeasuredWithinAFifth) {
  for (const float sigma : {0.03F, 0.1F, 0.17F}) {
    for (const int channels : {1, 3}) {
      EXPECT_NEAR(deviation(profile_of(with_noise(artwork(192, 160, channels), sigma))), sigma,
                  sigma / 5);
    }
  }
}

TEST(Noise, SmearedNoiseIsNotMistakenForWeakNoise) {
  const float found = deviation(profile_of(with_blotches(artwork(192, 160), 0.03F, 0.7F)));
  EXPECT_GT(found, 0.027F);
  EXPECT_LT(found, 0.05F);
}

TEST(Noise, FollowsBrightness) {
  Random random(3);
  const NoiseProfile profile = profile_of(paint(256, 192, 1, [&](int, int x, int) {
    return x < 128 ? 0.25F + 0.06F * random.normal() : 0.75F + 0.03F * random.normal();
  }));
  EXPECT_GT(profile.gains[1], 1.3F * profile.gains[4]);
}

TEST(Noise, FollowsALiftedCornerWithoutSteps) {
  Random random(4);
  const auto sigma = [](int x) { return 0.01F * std::exp2(x / 160.0F); };
  const Image noisy =
      paint(480, 160, 3, [&](int, int x, int) { return 0.5F + sigma(x) * random.normal(); });
  const Image found = local_deviation(noisy);
  double previous = mean_of(found.window({0, 0, 1, 160}));
  for (int x = 1; x < 480; ++x) {
    const double column = mean_of(found.window({x, 0, 1, 160}));
    EXPECT_NEAR(column / sigma(x), 1.05, 0.2) << x;
    EXPECT_NEAR(column / previous, 1, 0.04) << x;
    previous = column;
  }
}

TEST(Noise, EachPartOfACompositeHasItsOwn) {
  Image composite = with_noise(artwork(384, 160), 0.01F);
  composite.paste(with_noise(composite.window({0, 0, 187, 160}), 0.06F));
  const Image found = local_deviation(composite);
  EXPECT_NEAR(mean_of(found.window({0, 0, 180, 160})), 0.061, 0.01);
  EXPECT_NEAR(mean_of(found.window({224, 0, 160, 160})), 0.01, 0.004);
}

TEST(Noise, AMarginDoesNotLowerTheProfileForASeries) {
  const Image photo = with_noise(artwork(160, 128), 0.05F);
  Image scan = with_noise(flat(320, 256, 3, 0.92F), 0.003F);
  scan.paste(photo.moved(75, 61));
  EXPECT_NEAR(deviation(profile_of(scan)) / deviation(profile_of(photo)), 1, 0.15);
}

TEST(Noise, ALevelByHandOverrulesAMeasurement) {
  const Image noisy = with_noise(artwork(96, 64), 0.05F);
  const std::string both = "noise-level=12 measurement=" + measurement_of(artwork(96, 64));
  for (const char* name : {"denoise", "denoise-nonlocal"}) {
    EXPECT_TRUE(same_bits(run(name, both, noisy), run(name, "noise-level=12", noisy))) << name;
  }
}

TEST(Noise, GravelUnderAClearSkyIsNotNoise) {
  // Much further from the sky than a cell's own surroundings reach.
  const Image stones = with_blotches(flat(256, 640, 1, 0.45F), 0.06F, 0.5F);
  const Image yard =
      with_noise(paint(256, 640, 3,
                       [&](int c, int x, int y) {
                         return y < 200 ? 0.45F + 0.12F * c : *stones.at(0, x, y) - 0.02F * c;
                       }),
                 0.02F);
  EXPECT_NEAR(mean_of(local_deviation(yard).window({0, 500, 256, 140})), 0.02, 0.008);
}

TEST(Noise, ANewMeasurementKeepsEveryStepAndAnOldOneItsLook) {
  const Image noisy = with_noise(busy_picture(128, 96), 0.03F);
  const std::string current = "measurement=" + measurement_of(noisy);
  ASSERT_TRUE(current.ends_with(",0,0,0,0,1"));
  const View classical = run("denoise-nonlocal", current + " network=false", noisy);
  EXPECT_FALSE(same_bits(run("denoise-nonlocal", current, noisy), classical));
  // With and without the values for banding.
  for (const std::size_t cut : {2, 10}) {
    const std::string old = current.substr(0, current.size() - cut);
    EXPECT_TRUE(same_bits(run("denoise-nonlocal", old, noisy), classical));
  }
}

TEST(Noise, BandingIsMeasuredAlongItsOwnDirection) {
  const Image banded = with_banding(with_noise(artwork(192, 160), 0.02F), 0.02F, Lines::kColumns);
  EXPECT_NEAR(std::log2(profile_of(banded).banding[2] / 0.02), 0, 1);
  EXPECT_EQ(profile_of(banded).banding[0], 0);
}

}  // namespace
}  // namespace planish::test
