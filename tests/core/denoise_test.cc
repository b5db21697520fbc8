// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include "filters/kernels/group_wiener.h"
#include "tests/reference/papers.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(Denoise, MatchesTheLiteralFilterOnEveryTarget) {
  const std::pair<const char*, WindowGaussian> cases[] = {
      {"radius=5", {}},
      {"radius=2 guide-sigma=0.8 threshold=0.05 range-sigma=0.03", {2, 0.8F, 0.05F, 0.03F}},
      {"radius=3 threshold=1000 prefilter=0.1", {3, 0.5F, 1000, 0.1F, 0.1F}},
      {"radius=1 guide-sigma=0 threshold=1000", {1, 0, 1000}},
  };
  for (const int channels : {1, 3}) {
    const Image input = with_noise(artwork(53, 31, channels), 0.06F);
    for (const auto& each : cases) {
      const Image expected =
          reference::window_gaussian(reference::Picture(input), each.second).to_image();
      for_each_target([&](const char* target) {
        SCOPED_TRACE(std::string(target) + ": " + each.first);
        Runner runner;
        EXPECT_LT(
            largest_difference(window_gaussian(input, each.second, input.rect(), runner), expected),
            2e-4);
        // With its rough weights.
        EXPECT_LT(largest_difference(run("denoise", each.first, input), expected), 1.0 / 255);
      });
    }
  }
}

TEST(Denoise, LonePixelBecomesItsMedian) {
  Image input = paint(9, 9, 1, [](int, int x, int y) { return 0.2F + 0.001F * (x + 9 * y); });
  *input.at(0, 4, 4) = 1;
  EXPECT_EQ(*run("denoise", "radius=2", input).at(0, 4, 4), *input.at(0, 5, 4));
}

TEST(Denoise, NothingCrossesAnEdgeAboveTheThreshold) {
  const Image edge = step_edge(40, 8, 3, 0.3F, 0.45F);
  EXPECT_TRUE(same_bits(run("denoise", "threshold=0.12 range-sigma=10", edge), edge));
  EXPECT_GT(largest_difference(run("denoise", "threshold=0.2 range-sigma=10", edge), edge), 0.05);
}

TEST(AutomaticDenoise, GainsAtEveryNoiseLevel) {
  for (const int channels : {1, 3}) {
    Image clean = artwork(112, 96, channels);
    clean.paste(with_weave(clean.window({0, 0, 56, 96}), 6, 0.15F));
    for (const float sigma : {10.0F, 25.0F, 45.0F}) {
      const Image noisy = with_noise(clean, sigma / 255);
      const View local = run("denoise", "", noisy);
      const View nonlocal = run("denoise-nonlocal", "", noisy);
      EXPECT_GT(psnr_between(local, clean), psnr_between(noisy, clean) + 2) << sigma;
      EXPECT_GT(psnr_between(nonlocal, clean), psnr_between(noisy, clean) + 7) << sigma;
    }
  }
}

TEST(DenoiseNonlocal, EveryTargetGivesTheSamePicture) {
  const Image noisy = with_noise(artwork(70, 50), 0.05F);
  const View expected = run("denoise-nonlocal", "", noisy);
  for_each_target([&](const char* target) {
    EXPECT_GT(psnr_between(run("denoise-nonlocal", "", noisy), expected), 65) << target;
  });
}

TEST(GroupWiener, WithoutNoiseItsTransformsReturnTheInput) {
  Runner runner;
  const Image input = busy_picture(45, 37);
  const Rect area = input.rect();
  const PatchGrid grid = {kWienerPatch, 4, 5};
  for_each_target([&](const char* target) {
    const PatchGroups groups(input, grid, grid.references_for(area, area), runner);
    const WienerNoise none = {Image(groups.references(), 3, 0.0F), std::vector<float>(64, 1)};
    const Image result = wiener_filter_groups(input, input, groups, none, area, runner);
    EXPECT_LT(largest_difference(result, input), 1e-5) << target;
  });
}

TEST(GroupWiener, MatchesThePlainFilterUnderUnevenNoiseOnEveryTarget) {
  constexpr int kBands = 2;
  Runner runner;
  const PatchGrid grid = {kWienerPatch, 4, 5, 1, 1};
  for (const int channels : {1, 3}) {
    const Image noisy = busy_picture(29, 21, channels);
    const Image pilot = with_noise(with_weave(artwork(29, 21, channels), 5.3F, 0.04F), 0.005F, 2);
    const Rect area = noisy.rect();
    const PatchGroups groups(pilot, grid, grid.references_for(area, area), runner);

    Random random(3);
    const Rect references = groups.references();
    const Image bands = paint(references.width, references.height, 3 * kBands,
                              [&](int, int, int) { return random.uniform(0.005F, 0.06F); });
    WienerNoise noise = {bands.moved(references.x, references.y),
                         std::vector<float>(std::size_t{kBands} * kWienerPatch * kWienerPatch)};
    for (float& share : noise.shares) share = random.uniform();

    const Image expected =
        reference::group_wiener(reference::Picture(noisy), reference::Picture(pilot), groups, noise)
            .to_image();
    ASSERT_LT(psnr_between(noisy, expected), 36);
    for_each_target([&](const char* target) {
      const Image result = wiener_filter_groups(noisy, pilot, groups, noise, area, runner);
      EXPECT_LT(largest_difference(result, expected), 1e-5) << target;
    });
  }
}

}  // namespace
}  // namespace planish::test
