#include <gtest/gtest.h>

#include "filters/kernels/gaussian.h"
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
