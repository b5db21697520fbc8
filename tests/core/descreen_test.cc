// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/measure/screen.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

Screen measured(const View& picture) {
  const Filter& filter = find_filter("descreen");
  Rig rig(filter, Settings(filter.controls), picture);
  return from_floats<Screen>(filter.measurer->parse(rig.job.measurement(rig.runner)));
}

// Shaded, with no edge.
Image hills(int side, int channels) {
  return paint(side, side, channels, [=](int c, int x, int y) {
    return 0.5F + 0.25F * std::sin(7.0F * x / side + c) * std::cos(5.0F * y / side);
  });
}

// Rows of black strokes on white, like small type.
Image type(int width, int height, int channels) {
  Image page = flat(width, height, channels, 1.0F);
  Random random(6);
  for (int y = 6; y < height; y += 30) {
    for (int x = 6; x < width; x += random.between(0, 5) == 0 ? 28 : random.between(9, 16)) {
      page.paste(Image({x, y, 3, random.between(12, 19)}, channels, 0.0F));
      page.paste(Image({x, y + random.between(0, 14), random.between(4, 9), 2}, channels, 0.0F));
    }
  }
  Runner runner;
  return copy_of(gaussian(page, 0.6F, page.rect(), runner));
}

TEST(Descreen, MeasuresAndRemovesScreensOfEveryPeriodAndAngle) {
  const Press presses[] = {{2.5F, 35},    {4.3F, 15},    {6, 0},   {9, 70},
                           {5, 30, true}, {7, 90, true}, {14, 45}, {24, 20}};
  for (const Press& press : presses) {
    for (const int channels : {1, 3}) {
      SCOPED_TRACE(testing::Message() << press.period << " px, " << channels << " channels");
      const Image truth = hills(press.period < 10 ? 128 : 384, channels);
      const Image scan = as_halftone(truth, press);
      EXPECT_NEAR(measured(scan).period, press.period, 0.04 * press.period);
      const View inner = truth.window(truth.rect().grown(-16));
      EXPECT_GT(psnr_between(run("descreen", "", scan), inner), 33);
    }
  }
}

TEST(Descreen, RemovesADitherAndAScreenThatWasThresholdedOrSavedAsJpeg) {
  const Image truth = hills(144, 1);
  const Image dots = as_halftone(truth, {7, 40});
  const Image bilevel =
      paint(144, 144, 1, [&](int, int x, int y) { return std::round(*dots.at(0, x, y)); });
  EXPECT_GT(psnr_between(run("descreen", "", as_dither(truth)), truth), 33);
  EXPECT_GT(psnr_between(run("descreen", "", bilevel), truth), 28);
  const Image colours = hills(144, 3);
  EXPECT_GT(psnr_between(run("descreen", "", as_jpeg(as_halftone(colours, {5}), 5)), colours), 31);
}

TEST(Descreen, RemovesTheDitherOfAPalette) {
  static constexpr float kSteps = 5;
  const Image truth = hills(144, 3);
  const auto in_steps = [&](int c, int x, int y) { return kSteps * *truth.at(c, x, y); };
  const Image steps = as_dither(paint(144, 144, 3, in_steps));
  const Image gif =
      paint(144, 144, 3, [&](int c, int x, int y) { return *steps.at(c, x, y) / kSteps; });
  EXPECT_EQ(measured(gif).irregularity, 1);
  EXPECT_GT(psnr_between(run("descreen", "", gif), truth), psnr_between(gif, truth) + 10);
}

TEST(Descreen, FewColoursAloneAreNoDither) {
  const auto in_eight_bits = [](const Image& picture) {
    return paint(160, 128, picture.channels(),
                 [&](int c, int x, int y) { return std::round(255 * *picture.at(c, x, y)) / 255; });
  };
  EXPECT_EQ(measured(in_eight_bits(with_noise(flat(160, 128, 1, 0.1F), 0.004F))).period, 0);
  EXPECT_EQ(measured(in_eight_bits(with_sepia_grain(flat(160, 128, 3, 0.4F), 0.005F))).period, 0);
  EXPECT_EQ(measured(in_eight_bits(artwork(160, 128))).period, 0);
}

TEST(Descreen, FindsAScreenThatScalingHasNearlyRemoved) {
  const Image truth = hills(512, 3);
  const auto for_the_web = [](const View& picture) {
    Runner runner;
    return scaled(gaussian(picture, 1.3F, picture.rect(), runner), 0.45F);
  };
  const Image scan = with_noise(for_the_web(as_halftone(truth, {4.6F, 20})), 0.012F);
  EXPECT_GT(measured(scan).period, 0);
  EXPECT_GT(psnr_between(run("descreen", "", scan), for_the_web(truth)),
            psnr_between(scan, for_the_web(truth)) + 3);
}

TEST(Descreen, LargeDotsInADesignAreNoHoneycomb) {
  // These rows make three waves 60° apart, among their harmonics.
  Image design = type(512, 400, 3);
  design.paste(paint(288, 124, 3, [](int, int x, int y) {
    return 1 - 0.6F * saturate(6.5F - std::hypot(x % 18 - 8.5F, std::fmod(y, 15.5F) - 7.25F));
  }));
  EXPECT_EQ(measured(design).is_embossed, 0);
  EXPECT_GT(psnr_between(run("descreen", "", design), design), 42);
}

TEST(Descreen, TypeAndPaperBesideAScreenStayAsTheyAre) {
  for (const float period : {5.0F, 16.0F}) {
    Image page = with_noise(type(400, 192, 3), 0.004F);
    page.paste(as_halftone(hills(192, 3), {period}));
    const View result = run("descreen", "", page);
    EXPECT_GT(psnr_between(result, page.window({216, 0, 184, 192})), 50) << period;
    EXPECT_GT(psnr_between(result, hills(192, 3).window({16, 16, 150, 160})), 32) << period;
  }
}

TEST(Descreen, AHairlineOverAScreenStaysDark) {
  const Image grey = flat(128, 128, 1, 0.7F);
  Image scan = as_halftone(grey, {4.5F});
  scan.paste(Image({63, 0, 2, 128}, 1, 0.1F));
  const View result = run("descreen", "", scan);
  EXPECT_LT(mean_of(result.window({63, 8, 2, 112})), 0.18);
  EXPECT_NEAR(mean_of(result.window({68, 8, 2, 112})), 0.7, 0.04);
}

TEST(Descreen, FindsASmallPictureOnALargePage) {
  Image page = type(1536, 1024, 1);
  page.paste(as_halftone(hills(96, 1), {4}).moved(600, 600));
  EXPECT_NEAR(measured(page).period, 4, 0.2);
}

TEST(Descreen, APictureWithNoScreenIsUnchangedUnlessThePersonInsists) {
  const Image photo = with_noise(artwork(160, 128), 0.05F);
  EXPECT_EQ(measured(photo).period, 0);
  EXPECT_TRUE(same_bits(run("descreen", "", photo), photo));
  EXPECT_LT(psnr_between(run("descreen", "strength=2", photo), photo), 30);
}

TEST(Descreen, APeriodOrPatternByHandOverrulesTheMeasurement) {
  const Image truth = hills(288, 1);
  const Image scan = as_halftone(truth, {20});
  const std::string none = "measurement=screen,0,0,0,0,0,0 ";
  EXPECT_TRUE(same_bits(run("descreen", none, scan), scan));
  EXPECT_GT(psnr_between(run("descreen", none + "period=20", scan), truth), 30);
  EXPECT_GT(psnr_between(run("descreen", none + "pattern=print", as_halftone(truth, {5})), truth),
            33);
}

TEST(Descreen, EmbossedPaperLosesItsHoneycombAndKeepsItsGrain) {
  const Image photo = with_noise(artwork(240, 200), 0.02F);
  for (const float period : {5.0F, 13.0F}) {
    const Image scan = with_honeycomb(photo, period);
    ASSERT_LT(psnr_between(scan, photo), 30);
    // The grain alone is at 34 dB.
    EXPECT_GT(psnr_between(run("descreen", "", scan), photo), 40) << period;
  }
}

TEST(Descreen, NoHoneycombIsDrawnIntoAPlainMargin) {
  Image scan = flat(300, 200, 3, 0.9F);
  scan.paste(with_honeycomb(artwork(240, 200), 8));
  ASSERT_EQ(measured(scan).is_embossed, 1);
  EXPECT_LT(largest_difference(run("descreen", "", scan).window({264, 0, 36, 200}),
                               scan.window({264, 0, 36, 200})),
            0.25 / 255);
}

TEST(Descreen, StrengthSharpnessAndTheViewDoWhatTheySay) {
  const Image scan = as_halftone(step_edge(96, 96, 1, 0.3F, 0.7F), {4});
  const View result = run("descreen", "", scan);
  const View removed = run("descreen", "show=removed", scan);
  const auto between = [&](float share) {
    return paint(96, 96, 1, [&](int, int x, int y) {
      return *result.at(0, x, y) + share * (*removed.at(0, x, y) - 0.5F);
    });
  };
  EXPECT_LT(largest_difference(between(1), scan), 1e-6);
  EXPECT_LT(largest_difference(between(0.75F), run("descreen", "strength=0.25", scan)), 1e-6);

  const auto step = [&](const char* settings) {
    const View sharpened = run("descreen", settings, scan);
    return mean_of(sharpened.window({49, 0, 1, 96})) - mean_of(sharpened.window({46, 0, 1, 96}));
  };
  EXPECT_GT(step("sharpness=1"), step("") + 0.04);
  EXPECT_LT(step("sharpness=-1"), step("") - 0.04);
}

}  // namespace
}  // namespace planish::test
