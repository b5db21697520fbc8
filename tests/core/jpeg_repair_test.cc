// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/restoring/colour_detail.h"
#include "filters/restoring/posterisation.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

Image drawing(int channels) {
  Runner runner;
  const Image hard = artwork(160, 128, channels);
  return copy_of(gaussian(hard, 0.5F, hard.rect(), runner));
}

// Strokes one pixel wide, red on white.
Image red_type() {
  Image page = flat(128, 96, 3, 1.0F);
  Random random(3);
  for (const Rect letter : split(page.rect(), 9, 16)) {
    const Image stem({letter.x + random.between(1, 3), letter.y + 2, 1, 11}, 2, 0.1F);
    const Image bar({letter.x + 1, letter.y + random.between(2, 12), 6, 1}, 2, 0.1F);
    page.paste(stem, 1);
    page.paste(bar, 1);
  }
  return page;
}

Image sky(int channels) {
  return paint(256, 192, channels, [](int c, int x, int y) {
    return 0.2F + 0.1F * c + std::hypot(x + 40.0F, y + 90.0F) / 2400;
  });
}

Image rounded(const View& picture, float levels) {
  Runner runner;
  return pointwise(
      picture.rect(), runner, [levels](float value) { return std::round(value * levels) / levels; },
      picture);
}

double gain(const View& damaged, const View& truth, const char* settings = "") {
  return psnr_between(run("repair-jpeg", settings, damaged), truth) - psnr_between(damaged, truth);
}

TEST(RepairJpeg, GainsAtEveryQualityInGreyAndInColour) {
  for (const int channels : {1, 3}) {
    const Image truth = drawing(channels);
    for (const float step : {5.0F, 15.0F, 45.0F}) {
      EXPECT_GT(gain(as_jpeg(truth, step), truth), 1.5) << channels << " channels, step " << step;
    }
  }
}

TEST(RepairJpeg, GainsAfterCroppingAndAfterSavingTwice) {
  const Image truth = drawing(3);
  const auto cropped = [](const View& picture) {
    return picture.window({5, 3, 144, 112}).moved(-5, -3);
  };
  const View once = cropped(as_jpeg(truth, 20));
  EXPECT_GT(gain(once, cropped(truth)), 1.5);
  EXPECT_GT(gain(as_jpeg(once, 8), cropped(truth)), 1.5);
}

TEST(RepairJpeg, GainsAfterScaling) {
  const Image truth = drawing(3);
  const Image damaged = as_jpeg(truth, 25);
  for (const float factor : {0.6F, 0.85F, 1.5F, 3.0F}) {
    EXPECT_GT(gain(scaled(damaged, factor), scaled(truth, factor)), 0.7) << factor;
  }
}

TEST(RepairJpeg, ThinColouredTypeGetsItsColourBack) {
  EXPECT_GT(gain(as_jpeg(red_type(), 3), red_type()), 1.5);
}

TEST(ColourDetail, IsWhatHalvingTookFromTwoInks) {
  Runner runner;
  const Image truth = red_type();
  const Image damaged = as_jpeg(truth, 0.01F);
  const auto colour_of = [&](const View& rgb) {
    return convert(rgb, kToYCbCr, rgb.rect(), runner).select(1, 2);
  };
  const Image restored = pointwise(truth.rect(), runner, std::plus(), colour_of(damaged),
                                   colour_detail(damaged, truth.rect(), runner));
  EXPECT_GT(psnr_between(restored, colour_of(truth)),
            psnr_between(colour_of(damaged), colour_of(truth)) + 6);
}

TEST(RepairJpeg, APosterisedSkyBecomesAGradientEvenInEightBits) {
  Runner runner;
  const auto afar = [&](const View& picture) {
    return gaussian(picture, 2, picture.rect().grown(-8), runner);
  };
  for (const int channels : {1, 3}) {
    const Image truth = sky(channels);
    for (const float levels : {31.0F, 63.0F}) {
      const Image bands = rounded(truth, levels);
      const Image result = rounded(run("repair-jpeg", "", bands), 255);
      EXPECT_GT(psnr_between(afar(result), truth), psnr_between(afar(bands), truth) + 5)
          << channels << " channels, " << levels << " levels";
    }
    const Image smooth = rounded(run("repair-jpeg", "", rounded(truth, 255)), 255);
    EXPECT_GT(psnr_between(afar(smooth), truth), 66) << channels << " channels";
  }
}

TEST(WithoutBands, KeepsFaintPanelsAndGrainAndWhatStandsBeforeTheSky) {
  const auto result_for = [](const View& picture) {
    return run([](GraphBuilder& graph) { return without_bands(graph.input(), graph.input()); },
               picture);
  };
  const Image rows =
      paint(160, 128, 3, [](int, int x, int y) { return y / 21 % 2 && x > 36 ? 0.98F : 1.0F; });
  EXPECT_TRUE(same_bits(result_for(rows), rows));
  const Image grainy = rounded(with_noise(sky(3), 1.0F / 255), 255);
  EXPECT_TRUE(same_bits(result_for(grainy), grainy));

  Image mast = rounded(sky(3), 63);
  const Image pole({120, 0, 1, 192}, 3, 0.1F);
  mast.paste(pole);
  EXPECT_EQ(largest_difference(result_for(mast), pole), 0);
}

TEST(RepairJpeg, SaysHowStrongTheArtefactsAre) {
  const Filter& filter = find_filter("repair-jpeg");
  const auto remark = [&](const View& picture) {
    Rig rig(filter, Settings(filter.controls), picture);
    return rig.job.remark(72, rig.runner);
  };
  EXPECT_TRUE(remark(drawing(3)).starts_with("Hardly any"));
  EXPECT_TRUE(remark(as_jpeg(drawing(3), 45)).starts_with("Strong"));
}

TEST(RepairJpeg, AnUncompressedPictureStays) {
  for (const View& picture :
       std::initializer_list<View>{drawing(3), busy_picture(160, 128), panorama(160, 128)}) {
    EXPECT_GT(psnr_between(run("repair-jpeg", "", picture), picture), 45);
  }
}

TEST(RepairJpeg, AGreyPictureInRgbGetsNoTint) {
  const Image grey = as_jpeg(drawing(1), 30);
  const View result = run("repair-jpeg", "", stacked({grey, grey, grey}, grey.rect()));
  EXPECT_TRUE(same_bits(result.select(0), result.select(2)));
}

TEST(RepairJpeg, StrengthScalesTheRepairAndAboveOneSmoothsAnyPicture) {
  const Image damaged = as_jpeg(drawing(3), 20);
  const auto change = [&](const char* settings) {
    return psnr_between(run("repair-jpeg", settings, damaged), damaged);
  };
  EXPECT_NEAR(change("strength=0.5"), change("") + 6.02, 0.01);

  const Image grainy = with_noise(flat(64, 64, 3, 0.5F), 0.01F);
  EXPECT_LT(deviation_of(run("repair-jpeg", "strength=2", grainy)), 0.005);
}

}  // namespace
}  // namespace planish::test
