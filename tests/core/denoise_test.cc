#include <gtest/gtest.h>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/group_wiener.h"
#include "filters/measure/noise_profile.h"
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
        EXPECT_LT(largest_difference(run("denoise", each.first, input), expected), 2e-4)
            << target << ": " << each.first;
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

constexpr const char* kDenoisers[] = {"denoise", "denoise-nonlocal"};

NoiseProfile measured(const View& picture) {
  const Filter& filter = find_filter("denoise");
  Rig rig(filter, Settings(filter.controls), picture);
  return NoiseProfile::from_values(filter.measurer->parse(rig.job.measurement(rig.runner)));
}

// Noise that is smeared over a few pixels, as a camera's is.
Image with_blotches(const View& picture, float sigma, float width) {
  Runner runner;
  const Rect area = picture.rect();
  const View blotches =
      gaussian(with_noise(Image(area, picture.channels(), 0.0F), 1), width, area, runner);
  const float gain = sigma / static_cast<float>(deviation_of(blotches));
  return pointwise(
      area, runner, [=](float value, float noise) { return value + gain * noise; }, picture,
      blotches);
}

TEST(Noise, WhiteNoiseIsMeasuredWithinATenth) {
  for (const float sigma : {0.03F, 0.1F, 0.17F}) {
    for (const int channels : {1, 3}) {
      EXPECT_NEAR(measured(with_noise(artwork(192, 160, channels), sigma)).total_deviation(), sigma,
                  sigma / 10);
    }
  }
}

TEST(Noise, SmearedNoiseIsNotMistakenForWeakNoise) {
  const float found = measured(with_blotches(artwork(192, 160), 0.03F, 0.7F)).total_deviation();
  EXPECT_GT(found, 0.027F);
  EXPECT_LT(found, 0.05F);
}

TEST(Noise, FollowsBrightness) {
  Random random(3);
  const NoiseProfile profile = measured(paint(256, 192, 1, [&](int, int x, int) {
    return x < 128 ? 0.25F + 0.06F * random.normal() : 0.75F + 0.03F * random.normal();
  }));
  EXPECT_GT(profile.gain(0.25F), 1.3F * profile.gain(0.75F));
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

TEST(AutomaticDenoise, LeavesACleanPictureAlone) {
  const Image clean = with_noise(artwork(128, 96), 0.5F / 255);
  for (const char* filter : kDenoisers) EXPECT_GT(psnr_between(run(filter, "", clean), clean), 50);
}

TEST(AutomaticDenoise, AmountsActOnBrightnessAndColourSeparately) {
  Runner runner;
  const Image noisy = with_noise(Image({0, 0, 96, 96}, 3, 0.5F), 0.05F);
  const auto opponent = [&](const View& picture) {
    return convert(picture, kToOpponent, picture.rect(), runner);
  };
  for (const char* filter : kDenoisers) {
    const View colour_only = opponent(run(filter, "brightness-amount=0", noisy));
    EXPECT_LT(largest_difference(colour_only.select(0), opponent(noisy).select(0)), 1e-5);
    EXPECT_LT(deviation_of(colour_only.select(1, 2)), 0.006);
    const View brightness_only = opponent(run(filter, "colour-amount=0", noisy));
    EXPECT_LT(largest_difference(brightness_only.select(1, 2), opponent(noisy).select(1, 2)), 1e-5);
    EXPECT_LT(deviation_of(brightness_only.select(0)), 0.006);
  }
}

TEST(AutomaticDenoise, RemovesColourBlotches) {
  Runner runner;
  const Rect area = {0, 0, 160, 128};
  Image opponent = with_blotches(Image(area, 3, 0.0F), 0.015F, 1.5F);
  opponent.paste(with_noise(Image(area, 1, 0.5F), 0.015F, 2));
  const View noisy = convert(opponent, inverse(kToOpponent), area, runner);
  for (const char* filter : kDenoisers) {
    const View result = convert(run(filter, "", noisy), kToOpponent, area, runner);
    EXPECT_LT(deviation_of(result.select(1, 2)), 0.015 / 3) << filter;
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
    const Image result =
        wiener_filter_groups(input, input, groups, {}, Image(area, 1, 1.0F), area, runner);
    EXPECT_LT(largest_difference(result, input), 1e-5) << target;
  });
}

}  // namespace
}  // namespace planish::test
