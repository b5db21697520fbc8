// SPDX-License-Identifier: LGPL-3.0-or-later

// Remove Texture and Smooth.
#include <gtest/gtest.h>

#include "filters/measure/texture.h"
#include "tests/reference/papers.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

constexpr const char* kTextureFilters[] = {"remove-texture", "smooth"};

TEST(RemoveTexture, OneIterationIsWithin45DecibelsOfTheExactFilterOnEveryTarget) {
  const std::pair<const char*, KernelRegression> cases[] = {
      {"", {}},
      {"regression=original texture-scale=1 spatial-sigma=1",
       {1, 1, 0.03F, 1, 0.25F, 0.5F, Regression::kOriginal}},
      {"regression=descriptor spatial-sigma=3 alpha=0.1",
       {1.5F, 3, 0.03F, 1, 0.1F, 0.5F, Regression::kDescriptor}},
      {"texture-scale=4 spatial-sigma=10 range-sigma=0.05", {4, 10, 0.05F}},
  };
  for (const int channels : {1, 3}) {
    const Image input = busy_picture(61, 45, channels);
    for (const auto& each : cases) {
      KernelRegression settings = each.second;
      settings.iterations = 1;
      const Image expected =
          reference::kernel_regression(reference::Picture(input), settings).to_image();
      for_each_target([&](const char* target) {
        const View result = run("remove-texture", std::string("iterations=1 ") + each.first, input);
        EXPECT_GT(psnr_between(result, expected), 45) << target << ": " << each.first;
      });
    }
  }
}

TEST(RemoveTexture, IteratesAsThePaperDoes) {
  const Image input = busy_picture(48, 40);
  const KernelRegression settings = {
      .spatial_sigma = 2, .iterations = 3, .regression = Regression::kOriginal};
  EXPECT_GT(
      psnr_between(run("remove-texture", "spatial-sigma=2 iterations=3 regression=original", input),
                   reference::kernel_regression(reference::Picture(input), settings).to_image()),
      45);
}

TEST(RemoveTexture, StructureAndTextureAddUpToTheInput) {
  const Image input = busy_picture(64, 48);
  const View structure = run("remove-texture", "", input);
  const View texture = run("remove-texture", "show=texture", input);
  const Image sum = paint(64, 48, 3, [&](int c, int x, int y) {
    return *structure.at(c, x, y) + *texture.at(c, x, y) - 0.5F;
  });
  EXPECT_LT(largest_difference(sum, input), 1e-6);
}

TEST(RemoveTexture, WithNoStrengthTheTextureIsFlatGrey) {
  const Image input = busy_picture(40, 30);
  for (const std::string mode : {"auto=true", "auto=false"}) {
    EXPECT_TRUE(same_bits(run("remove-texture", mode + " show=texture strength=0", input),
                          Image(input.rect(), 3, 0.5F)));
    EXPECT_TRUE(all_finite(run("remove-texture", mode + " show=map strength=0", input)));
  }
}

TEST(RemoveTexture, MapIsWhiteInTextureAndBlackAtEdges) {
  const View map = run("remove-texture", "auto=false show=map",
                       with_weave(step_edge(80, 40, 3, 0.1F, 0.9F), 4, 0.02F));
  EXPECT_GT(mean_of(map.window({5, 5, 20, 30})), 0.95);
  EXPECT_LT(mean_of(map.window({39, 5, 2, 30})), 0.25);
}

TEST(RemoveTexture, StrongDotsBelowTheTextureScaleVanish) {
  const Image dots =
      paint(96, 96, 3, [](int, int x, int y) { return x % 6 < 2 && y % 6 < 2 ? 0.1F : 0.8F; });
  for (const char* settings : {"", "texture-scale=3"}) {
    EXPECT_LT(deviation_of(run("remove-texture", settings, dots).window({16, 16, 64, 64})), 0.005)
        << settings;
  }
}

template <class Reference>
void expect_smooth_matches(Reference filter, const char* settings, const PixelGrouping& grouping) {
  for (const int channels : {1, 3}) {
    const Image input = busy_picture(27, 22, channels);
    const Image expected = filter(reference::Picture(input), grouping).to_image();
    ASSERT_LT(psnr_between(input, expected), 40);
    // A near tie that falls the other way moves a few pixels, so this is no bound on each.
    for_each_target([&](const char* target) {
      EXPECT_GT(psnr_between(run("smooth", settings, input), expected), 58)
          << target << ": " << settings;
    });
  }
}

TEST(Smooth, PaperModeMatchesTheLiteralFilterOnEveryTarget) {
  const auto literal = [](const reference::Picture& input, const PixelGrouping& grouping) {
    return reference::pixel_nonlocal(input, grouping, 0.4);
  };
  expect_smooth_matches(literal, "mode=paper iterations=1", {.iterations = 1});
  expect_smooth_matches(literal, "mode=paper iterations=2 search=7 step=3 patch=5", {7, 3, 5, 2});
  expect_smooth_matches(literal, "mode=paper iterations=1 search=5 step=7 patch=7", {5, 7, 7, 1});
}

TEST(Smooth, GuidedModeMatchesThePlainFilterOnEveryTarget) {
  const auto plain = [](const reference::Picture& input, const PixelGrouping& grouping) {
    return reference::guided_nonlocal(input, grouping, {});
  };
  expect_smooth_matches(plain, "iterations=5 search=9", {9, 4, 4, 5});
  expect_smooth_matches(plain, "iterations=2 search=7 step=3 patch=5", {7, 3, 5, 2});
}

TEST(Smooth, RefusesACombinationThatWouldTakeHoursBeforeReadingAPixel) {
  const Filter& filter = find_filter("smooth");
  Rig rig(filter, Settings::parse(filter.controls, "step=1 patch=7 iterations=30"),
          busy_picture(20, 20));
  try {
    rig.render();
    ADD_FAILURE() << "it ran";
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find("147 times"), std::string::npos) << error.what();
  }
  EXPECT_EQ(rig.host.pixels_read, 0);
}

TEST(Smooth, KeepsAThinLineInGreyAndInColour) {
  for (const int channels : {1, 3}) {
    const Image line =
        paint(64, 64, channels, [](int, int x, int) { return x == 30 ? 0.2F : 0.7F; });
    const View result = run("smooth", "", with_noise(with_weave(line, 4.5F, 0.04F), 0.02F));
    EXPECT_NEAR(mean_of(result.window({30, 0, 1, 64})), 0.2, 0.04);
    EXPECT_LT(deviation_of(result.window({40, 8, 16, 48})), 0.006);
  }
}

TEST(Smooth, SkinPresetTakesFrecklesAndKeepsAnEyeAndTheShading) {
  const Image face = paint(96, 96, 3, [](int c, int x, int y) {
    return std::hypot(x - 30, y - 30) < 5 ? 0.1F : 0.8F - 0.12F * c - 0.0015F * x;
  });
  Image freckled = with_noise(face, 0.006F);
  Random random(4);
  for (int count = 0; count < 160; ++count) {
    const int x = random.between(0, 94);
    const Rect spot = {x, random.between(48, 94), 2, 2};
    freckled.paste(paint(96, 96, 3, [&](int c, int u, int v) {
                     return *face.at(c, u, v) - 0.07F;
                   }).window(spot));
  }
  const View result = run("smooth", "preset=skin", freckled);
  const Rect cheek = {40, 60, 12, 28};
  EXPECT_LT(deviation_of(result.window(cheek).select(0)),
            deviation_of(freckled.window(cheek).select(0)) / 2);
  EXPECT_LT(largest_difference(result.window({8, 8, 80, 32}), face), 0.04);
}

TEST(RemoveTexture, BackgroundPresetFlattensMottlingThatTheDefaultKeeps) {
  const Image mottled = with_weave(with_noise(step_edge(160, 64, 3, 0.3F, 0.7F), 0.04F), 28, 0.02F);
  const Rect ground = {12, 12, 48, 40};
  const View result = run("remove-texture", "preset=background", mottled);
  EXPECT_LT(deviation_of(result.window(ground)),
            deviation_of(run("remove-texture", "", mottled).window(ground)) / 2);
  EXPECT_NEAR(mean_of(result.window({82, 0, 2, 64})), 0.7, 0.02);
}

TEST(Texture, MeasuredScaleFollowsThePeriod) {
  const Filter& filter = find_filter("remove-texture");
  const auto scale_of = [&](int side, float period) {
    Rig rig(filter, Settings(filter.controls),
            with_weave(artwork(side, side / 2, 1), period, 0.15F));
    return from_floats<Texture>(filter.measurer->parse(rig.job.measurement(rig.runner))).scale;
  };
  EXPECT_NEAR(scale_of(1600, 32) / scale_of(400, 8), 4, 1);
}

TEST(Texture, AnObjectInAFifthOfTheFrameIsCleanedAsWhenCroppedToIt) {
  const Image object = with_noise(with_weave(artwork(260, 200), 7, 0.1F), 0.02F);
  for (const Rect place : {Rect{0, 0, 260, 200}, Rect{290, 210, 260, 200}}) {
    Image frame = with_noise(flat(580, 450, 3, 0.8F), 0.004F);
    frame.paste(object.moved(place.x, place.y));
    for (const char* filter : {"remove-texture", "smooth"}) {
      const View part = run(filter, "", frame).window(place.grown(-20)).moved(-place.x, -place.y);
      EXPECT_GT(psnr_between(part, run(filter, "", object)), 40) << filter;
    }
    const View ink = run("extract-edges", "background=black", frame).window(place.grown(-20));
    EXPECT_NEAR(
        mean_of(ink),
        mean_of(run("extract-edges", "background=black", object).window(object.rect().grown(-20))),
        0.015);
  }
}

TEST(RemoveTexture, KeepsTheCornersOfASquareUnderCoarseWeave) {
  constexpr Rect kSquare = {400, 60, 70, 70};
  const Image clean = paint(960, 192, 3, [&](int c, int x, int y) {
    return kSquare.contains(x, y) ? 0.25F + 0.1F * c : 0.7F - 0.1F * c;
  });
  const View result = run("remove-texture", "", with_weave(clean, 18, 0.12F));
  EXPECT_LT(deviation_of(result.window({100, 40, 200, 100}).select(0)), 0.008);
  for (const Rect corner : {Rect{401, 61, 3, 3}, Rect{466, 126, 3, 3}, Rect{396, 56, 3, 3}}) {
    EXPECT_LT(largest_difference(result.window(corner), clean), 0.08) << corner.x;
  }
}

TEST(Texture, OneDefaultRemovesFineAndCoarseWeave) {
  for (const char* filter : kTextureFilters) {
    for (const int zoom : {1, 5}) {
      const Image clean = step_edge(160 * zoom, 48 * zoom, 1, 0.25F, 0.75F);
      const Image woven = with_weave(clean, 5.0F * zoom, 0.1F);
      const View result = run(filter, "", woven);
      EXPECT_LT(deviation_of(result.window(Rect{10, 10, 50, 28}.scaled(zoom))), 0.008)
          << filter << zoom;
      const Rect beside_edge = Rect{82, 10, 2, 28}.scaled(zoom);
      EXPECT_NEAR(mean_of(result.window(beside_edge)), 0.75, 0.03) << filter << zoom;
    }
  }
}

}  // namespace
}  // namespace planish::test
