// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/restoring/infill.h"
#include "filters/restoring/lone_spots.h"
#include "filters/restoring/speck_mask.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

View softly(const View& picture, float sigma) {
  Runner runner;
  return gaussian(picture, sigma, picture.rect(), runner);
}

View grainy_sky(int width, int height, int channels = 3) {
  const Image sky = paint(width, height, channels, [=](int c, int /*x*/, int y) {
    return 0.35F + 0.05F * c + 0.1F * y / height;
  });
  return softly(with_noise(sky, 0.02F), 0.6F);
}

View cleaned(const View& picture, const char* settings = "") {
  return run("remove-specks", settings, picture);
}

double gain(const View& dusty, const View& truth, const char* settings = "") {
  return psnr_between(cleaned(dusty, settings), truth) - psnr_between(dusty, truth);
}

TEST(RemoveSpecks, RemovesLightAndDarkDustOfEverySizeInGreyAndInColour) {
  for (const int channels : {1, 3}) {
    const View truth = grainy_sky(160, 120, channels);
    for (const float width : {2.0F, 5.0F, 10.0F}) {
      for (const float value : {0.05F, 1.0F}) {
        EXPECT_GT(gain(with_dust(truth, width, 40, value), truth), 12)
            << channels << " channels, width " << width << ", value " << value;
      }
    }
  }
}

TEST(RemoveSpecks, RemovesAHairAndSaltAndPepper) {
  const View truth = grainy_sky(160, 120);
  const Image hair = paint(160, 120, 3, [&](int c, int x, int y) {
    const float apart = std::abs(y - 60 - 14 * std::sin(x / 17.0F));
    return mix(*truth.at(c, x, y), 0.95F, x > 20 && x < 140 ? saturate(1.6F - apart) : 0);
  });
  EXPECT_GT(gain(hair, truth), 15);

  const View drawing = softly(artwork(160, 120), 0.7F);
  Image peppered = copy_of(drawing);
  Random random(2);
  for (int n = 0; n < 500; ++n) {
    const int x = random.between(0, 159);
    peppered.paste(Image({x, random.between(0, 119), 1, 1}, 3, static_cast<float>(n % 2)));
  }
  EXPECT_GT(gain(peppered, drawing), 15);
}

TEST(RemoveSpecks, WideSpecksGoIfTheSizeAllowsAndOtherwiseStay) {
  const View truth = grainy_sky(400, 400);
  const Image dusty = with_dust(truth, 30, 200);
  EXPECT_GT(gain(dusty, truth, "size=40"), 15);
  EXPECT_LT(gain(dusty, truth, "size=8"), 0.1);
}

TEST(RemoveSpecks, EveryOtherPixelKeepsItsBits) {
  const View truth = grainy_sky(160, 120);
  const View result = cleaned(with_dust(truth, 4, 40));
  for (const Rect cell : split(truth.rect(), 40, 40)) {
    for (const Rect margin : {Rect{cell.x, cell.y, 40, 6}, Rect{cell.x, cell.y, 6, 40}})
      EXPECT_TRUE(same_bits(result.window(margin), truth.window(margin)));
  }
  EXPECT_TRUE(same_bits(cleaned(truth), truth));
}

TEST(RemoveSpecks, ACatchlightStaysWhileDustOnTheCheekGoes) {
  const View face =
      softly(paint(160, 96, 3,
                   [](int c, int x, int y) {
                     const float apart = std::hypot(x - 48.0F, y - 48.0F);
                     const float lid = std::abs(y - 48) - 10 * (1 - square((x - 48) / 26.0F));
                     if (lid > 2) return 0.75F - 0.13F * c;
                     if (lid > 0) return 0.2F - 0.04F * c;
                     if (std::hypot(x - 45.0F, y - 45.0F) < 2) return 1.0F;
                     return apart < 5 ? 0.04F : apart < 11 ? 0.28F - 0.08F * c : 0.75F;
                   }),
             0.7F);
  const Rect cheek = {110, 0, 50, 96};
  const Rect eye = {20, 30, 56, 36};
  Image dusty = copy_of(face);
  dusty.paste(with_dust(face.window(cheek), 4, 48));
  const View result = cleaned(dusty);
  EXPECT_TRUE(same_bits(result.window(eye), face.window(eye)));
  EXPECT_GT(psnr_between(result.window(cheek), face), 50);
}

TEST(RemoveSpecks, ShadeAndSensitivityLimitWhatGoes) {
  const View truth = grainy_sky(120, 120);
  const Image light = with_dust(truth, 4, 40);
  EXPECT_GT(gain(light, truth, "shade=light"), 12);
  EXPECT_TRUE(same_bits(cleaned(light, "shade=dark"), light));
  EXPECT_TRUE(same_bits(cleaned(light, "sensitivity=0"), light));

  const Image faint = with_dust(truth, 3, 40, 0.49F);
  EXPECT_GT(gain(faint, truth, "sensitivity=4"), gain(faint, truth, "sensitivity=0.1"));
}

TEST(RemoveSpecks, TheViewMarksSpecksAndDimsTheRest) {
  const Image dusty = with_dust(grainy_sky(64, 64), 4, 64);
  const View marks = cleaned(dusty, "show=found");
  EXPECT_NEAR(*marks.at(0, 2, 2), 0.6F * *dusty.at(0, 2, 2), 1e-6);
  EXPECT_EQ(largest_difference(marks.select(0), marks.select(1)), 1);
}

TEST(LoneSpots, AreLightOnesOnAPlainAndGrainyGround) {
  const auto at_dash = [](const View& ground, float value) {
    Image picture = copy_of(ground);
    picture.paste(Image({50, 60, 50, 7}, 3, value));
    const View spots =
        run([](GraphBuilder& graph) { return lone_spots(graph, graph.input()); }, picture);
    EXPECT_EQ(mean_of(spots.window({0, 0, 160, 50})), 0);
    return *spots.at(0, 75, 63);
  };
  const View film = softly(with_noise(flat(160, 120, 3, 0.4F), 0.04F), 0.6F);
  EXPECT_EQ(at_dash(film, 1), 1);
  EXPECT_EQ(at_dash(film, 0), 0);
  EXPECT_EQ(at_dash(flat(160, 120, 3, 0.4F), 1), 0);
  EXPECT_EQ(at_dash(with_weave(film, 40, 0.15F), 1), 0);
}

TEST(SpeckMask, FollowsASpeckThroughItsDoubtfulPartButStartsNoneThere) {
  const Image picture =
      paint(64, 16, 1, [](int, int, int y) { return y == 4 || y == 12 ? 1 : 0.4F; });
  const Image certainty = paint(64, 16, 1, [](int, int x, int y) {
    return y == 4 && x < 10 ? 3.0F : y == 4 || y == 12 ? -1.0F : -9.0F;
  });
  Runner runner;
  const Image mask = speck_mask(picture, certainty, 0, picture.rect(), runner);
  EXPECT_EQ(*mask.at(0, 30, 4), 1);
  EXPECT_EQ(*mask.at(0, 30, 5), 0);
  EXPECT_EQ(mean_of(mask.window({0, 8, 64, 8})), 0);
}

TEST(Infill, CarriesAnEdgeAndTheGrainThroughAHole) {
  const Rect hole = {38, 38, 20, 20};
  Image holes = flat(96, 96, 1, 0);
  holes.paste(Image(hole, 1, 1.0F));
  Runner runner;
  const auto filled = [&](const View& picture) {
    Image spoilt = copy_of(picture);
    spoilt.paste(Image(hole, 1, 9.0F));
    return copy_of(infilled(spoilt, holes, 24, picture.rect(), runner).window(hole));
  };
  const Image edge = step_edge(96, 96, 1, 0.2F, 0.8F);
  EXPECT_GT(psnr_between(filled(edge), edge), 20);
  EXPECT_NEAR(deviation_of(filled(with_noise(flat(96, 96, 1, 0.5F), 0.03F))), 0.03, 0.008);
}

}  // namespace
}  // namespace planish::test
