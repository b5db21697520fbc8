// SPDX-License-Identifier: LGPL-3.0-or-later

// What both automatic denoisers must do to the kinds of picture that people have.
#include <gtest/gtest.h>

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "tests/support/cases.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

class EitherDenoiser : public testing::TestWithParam<const Filter*> {
 protected:
  static View denoised(const View& input, std::string_view settings = "") {
    return run(GetParam()->name, settings, input);
  }

  static double gain(const View& noisy, const View& clean) {
    return psnr_between(denoised(noisy), clean) - psnr_between(noisy, clean);
  }
};

INSTANTIATE_TEST_SUITE_P(Automatic, EitherDenoiser,
                         testing::Values(&find_filter("denoise"), &find_filter("denoise-nonlocal")),
                         [](const auto& info) { return test_name(*info.param); });

View opponent(const View& picture) {
  Runner runner;
  return convert(picture, kToOpponent, picture.rect(), runner);
}

// Points of light on a night sky, 16 pixels apart, in `colour` at their peaks.
Image stars(std::array<float, 3> colour, float size) {
  return paint(128, 96, 3, [=](int c, int x, int y) {
    const float distance = std::hypot(x % 16 - 8, y % 16 - 8);
    return 0.15F + colour[c] * std::exp(-square(distance / size) / 2);
  });
}

double mean_at_stars(const View& plane) {
  const std::vector<Rect> cells = split(plane.rect(), 16, 16);
  double sum = 0;
  for (const Rect cell : cells) sum += *plane.at(0, cell.x + 8, cell.y + 8);
  return sum / static_cast<double>(cells.size());
}

TEST_P(EitherDenoiser, LeavesACleanPictureAlone) {
  const Image clean = with_noise(artwork(128, 96), 0.5F / 255);
  EXPECT_GT(psnr_between(denoised(clean), clean), 50);
}

TEST_P(EitherDenoiser, RemovesNoiseThatWasSavedAsJpeg) {
  const Image clean = artwork(160, 128);
  EXPECT_GT(gain(as_jpeg(with_blotches(clean, 0.04F, 0.6F), 4), clean), 3);
}

TEST_P(EitherDenoiser, RemovesSepiaGrain) {
  const Image grey = artwork(160, 128, 1);
  EXPECT_GT(gain(with_sepia_grain(grey, 0.04F), with_sepia_grain(grey, 0)), 5);
}

TEST_P(EitherDenoiser, RemovesNoiseThatWasEnlargedFourTimes) {
  const Image small = artwork(48, 40);
  EXPECT_GT(gain(doubled(with_noise(small, 0.05F), 2), doubled(small, 2)), 4);
}

TEST_P(EitherDenoiser, RemovesColourBlotches) {
  Runner runner;
  const Rect area = {0, 0, 160, 128};
  Image planes = with_blotches(Image(area, 3, 0.0F), 0.015F, 1.5F);
  planes.paste(with_noise(Image(area, 1, 0.5F), 0.015F, 2));
  const View noisy = convert(planes, inverse(kToOpponent), area, runner);
  EXPECT_LT(deviation_of(opponent(denoised(noisy)).select(1, 2)), 0.015 / 3);
}

TEST_P(EitherDenoiser, AScannersMarginChangesLittleInside) {
  const Image clean = artwork(144, 112);
  const Image photo = with_noise(clean, 0.05F);
  Image scan = with_noise(flat(224, 192, 3, 0.92F), 0.003F);
  scan.paste(photo.moved(40, 40));
  const double loss = GetParam() == &find_filter("denoise") ? 1.5 : 0.6;
  EXPECT_GT(psnr_between(denoised(scan).moved(-40, -40), clean),
            psnr_between(denoised(photo), clean) - loss);
}

TEST_P(EitherDenoiser, ACropOrAStrokeHardlyChangesTheRest) {
  const Image noisy = with_noise(artwork(208, 128), 0.04F);
  const View whole = denoised(noisy);
  const Rect rest = {96, 16, 112, 112};
  const View cropped = denoised(noisy.window({56, 8, 152, 120}).moved(-56, -8)).moved(56, 8);
  EXPECT_GT(psnr_between(cropped.window(rest), whole), 48);
  Image painted = copy_of(noisy);
  painted.paste(Image({10, 10, 40, 100}, 3, 1.0F));
  EXPECT_GT(psnr_between(denoised(painted).window(rest), whole), 55);
}

TEST_P(EitherDenoiser, LeavesNoLinesOfBanding) {
  const Image noisy = with_noise(flat(144, 144, 3, 0.4F), 0.025F);
  for (const Lines lines : {Lines::kRows, Lines::kColumns}) {
    const View result = denoised(with_banding(noisy, 0.012F, lines));
    const auto line = [&](int n) {
      return mean_of(
          result.window(lines == Lines::kRows ? Rect{0, n, 144, 1} : Rect{n, 0, 1, 144}));
    };
    for (int n = 1; n < 144; ++n) EXPECT_NEAR(line(n), line(n - 1), 0.5 / 255) << n;
  }
}

// Wide and tall enough for a piece to see only part of a line, and part of the map's blocks.
TEST_P(EitherDenoiser, BandingAndHotPixelsLeaveNoSeamAndStayWithinReach) {
  const Filter& filter = *GetParam();
  const Settings settings = Settings::parse(filter.controls, "hot-pixels=true");
  for (const Lines lines : {Lines::kRows, Lines::kColumns}) {
    const bool wide = lines == Lines::kRows;
    const Image input = with_banding(
        with_noise(artwork(wide ? 1700 : 40, wide ? 40 : 1700, 1), 0.02F), 0.02F, lines);
    const Rect piece = wide ? Rect{1003, 7, 37, 20} : Rect{7, 1003, 20, 37};
    Rig rig(filter, settings, input);
    EXPECT_TRUE(same_bits(rig.render(piece), run(filter, settings, input).window(piece)));
    EXPECT_TRUE(piece.grown(rig.job.fetch_reach()).contains(rig.host.touched));
  }
}

TEST_P(EitherDenoiser, StarsKeepTheirColour) {
  const Image clean = stars({0.4F, 0.3F, 0.2F}, 1);
  const View result = opponent(denoised(with_noise(clean, 0.03F)));
  EXPECT_GT(mean_at_stars(result.select(1)), 0.8 * mean_at_stars(opponent(clean).select(1)));
}

TEST_P(EitherDenoiser, SpecksOfColourAsBrightAsTheirGroundStay) {
  const Image clean = paint(128, 96, 3, [](int c, int x, int y) {
    const bool in_speck = std::abs(x % 16 - 8) <= 1 && std::abs(y % 16 - 8) <= 1;
    return !in_speck ? 0.4F : c == 0 ? 0.7F : 0.25F;
  });
  const View result = opponent(denoised(with_noise(clean, 0.03F)));
  // Only Best Quality looks for the points that it has lost.
  const double kept = GetParam() == &find_filter("denoise") ? 0.73 : 0.85;
  EXPECT_GT(mean_at_stars(result.select(1)), kept * mean_at_stars(opponent(clean).select(1)));
}

TEST_P(EitherDenoiser, HotPixelsGoByTheSwitchAndStarsStay) {
  const Image clean = stars({0.6F, 0.6F, 0.6F}, 0.7F);
  Image noisy = with_noise(clean, 0.015F);
  int channel = 0;
  for (const Rect cell : split(clean.rect(), 16, 16)) {
    *noisy.at(channel++ % 3, cell.x + 2, cell.y + 2) = 1;
  }
  const View result = denoised(noisy, "hot-pixels=true");
  EXPECT_LT(largest_difference(result, clean), 0.1);
  EXPECT_GT(mean_at_stars(result), 0.95 * mean_at_stars(clean));
  EXPECT_GT(largest_difference(denoised(noisy), clean), 0.3);
}

TEST_P(EitherDenoiser, ShadowsAreDarkenedOnlyWhereNoiseWasClipped) {
  Runner runner;
  const Rect area = {0, 0, 96, 96};
  const Image shadow = with_noise(Image(area, 3, 0.015F), 0.05F);
  EXPECT_NEAR(mean_of(denoised(shadow)), mean_of(shadow), 0.001);
  const Image clipped = pointwise(area, runner, saturate, with_noise(Image(area, 3, 0.0F), 0.05F));
  EXPECT_LT(mean_of(denoised(clipped)), 0.85 * mean_of(clipped));
}

TEST_P(EitherDenoiser, AmountsActOnBrightnessAndColourSeparately) {
  const Image noisy = with_noise(flat(96, 96, 3, 0.5F), 0.05F);
  const View colour_only = opponent(denoised(noisy, "brightness-amount=0"));
  EXPECT_LT(largest_difference(colour_only.select(0), opponent(noisy).select(0)), 1e-5);
  EXPECT_LT(deviation_of(colour_only.select(1, 2)), 0.006);
  const View brightness_only = opponent(denoised(noisy, "colour-amount=0"));
  EXPECT_LT(largest_difference(brightness_only.select(1, 2), opponent(noisy).select(1, 2)), 1e-5);
  EXPECT_LT(deviation_of(brightness_only.select(0)), 0.006);
}

TEST_P(EitherDenoiser, HigherSettingsRemoveMoreEvenFromACleanPicture) {
  const Image clean = with_weave(artwork(80, 64), 7, 0.03F);
  const std::string no_noise = " measurement=noise,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,1,1,1,1,1";
  for (const std::string name : {"strength", "brightness-amount", "colour-amount", "noise-level"}) {
    double previous = INFINITY;
    for (const char* value : {"=0.5", "=1", "=2", "=4", "=8"}) {
      // Brightness moves a little, either way, with the colours that guide it.
      const int first = name == "colour-amount" ? 1 : 0;
      const double likeness =
          psnr_between(opponent(denoised(clean, name + value)).select(first, 3 - first),
                       opponent(clean).select(first, 3 - first));
      EXPECT_LT(likeness, previous) << name << value;
      previous = likeness;
    }
  }
  EXPECT_LT(psnr_between(denoised(clean, "strength=8"), clean), 45);
  EXPECT_LT(psnr_between(denoised(clean, "strength=8" + no_noise), clean), 45);
}

TEST_P(EitherDenoiser, ANoiseLevelByHandIsWhiteNoiseOfThatDeviation) {
  const Image noisy = with_noise(artwork(96, 80, 1), 0.05F);
  const std::string white =
      "measurement=noise,0.05,0.05,0.05,0.05,0.05,0,0,0,0,0,0,0,0,0,0,1,1,1,1,1,1";
  // A given measurement leaves the network out.
  const std::string classical = GetParam()->controls.has("network") ? "network=false " : "";
  EXPECT_GT(psnr_between(denoised(noisy, classical + "noise-level=12.75"), denoised(noisy, white)),
            80);
}

TEST_P(EitherDenoiser, APicturesOwnMeasurementGivesNearlyTheSameResult) {
  const Image noisy = with_blotches(artwork(128, 96), 0.03F, 0.6F);
  Rig rig(*GetParam(), Settings(GetParam()->controls), noisy);
  const View given = denoised(noisy, "measurement=" + rig.job.measurement(rig.runner));
  EXPECT_GT(psnr_between(given, rig.render()), 50);
}

TEST(DenoiseNonlocal, TheNetworkGainsOnCameraNoiseAndShiftsNoColour) {
  Runner runner;
  const Image sharp = artwork(160, 128);
  const View clean = gaussian(sharp, 1.5F, sharp.rect(), runner);
  const Image noisy = with_blotches(clean, 0.05F, 0.6F);
  const View refined = run("denoise-nonlocal", "", noisy);
  const View classical = run("denoise-nonlocal", "network=false", noisy);
  EXPECT_GT(psnr_between(refined, clean), psnr_between(classical, clean) + 0.3);
  for (int c = 0; c < 3; ++c) {
    EXPECT_NEAR(mean_of(refined.select(c)), mean_of(classical.select(c)), 0.3 / 255);
  }
}

TEST(DenoiseNonlocal, TheNetworkFadesOutAsTheStrengthRisesToTwo) {
  const Image noisy = with_blotches(artwork(96, 80), 0.05F, 0.6F);
  const auto likeness = [&](const std::string& strength) {
    return psnr_between(run("denoise-nonlocal", strength, noisy),
                        run("denoise-nonlocal", strength + " network=false", noisy));
  };
  EXPECT_GT(likeness("strength=1.9"), likeness("strength=1") + 12);
  EXPECT_GT(likeness("strength=2"), 120);
}

// Worms are noise that survives as short, smooth ridges, in a picture that is otherwise flat.
TEST(DenoiseNonlocal, DrawsNoWormsInHeavyClippedColourNoise) {
  Runner runner;
  const Image red = paint(128, 128, 3, [](int c, int, int) { return c == 0 ? 0.35F : 0.04F; });
  const Image noisy = pointwise(red.rect(), runner, saturate, with_blotches(red, 0.09F, 0.6F));
  const View luma = opponent(run("denoise-nonlocal", "", noisy)).select(0);
  const Image ridges =
      pointwise(red.rect(), runner, std::minus(), luma, gaussian(luma, 2, red.rect(), runner));
  EXPECT_LT(deviation_of(ridges), 0.8 / 255);
}

TEST(AutomaticDenoise, WhatIsRemovedAndTheResultAddUpToTheInput) {
  const Image noisy = with_noise(artwork(64, 48), 0.05F);
  for (const char* filter : {"denoise", "denoise-nonlocal"}) {
    const View result = run(filter, "", noisy);
    const View removed = run(filter, "show=removed", noisy);
    const Image sum = paint(64, 48, 3, [&](int c, int x, int y) {
      return *result.at(c, x, y) + *removed.at(c, x, y) - 0.5F;
    });
    EXPECT_LT(largest_difference(sum, noisy), 1e-6) << filter;
    EXPECT_GT(deviation_of(removed), 0.04) << filter;
  }
}

}  // namespace
}  // namespace planish::test
