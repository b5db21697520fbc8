// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

Image scaled(const View& picture, float factor) {
  return paint(picture.rect().width, picture.rect().height, picture.channels(),
               [&](int channel, int x, int y) { return factor * *picture.at(channel, x, y); });
}

// The same texture in a dark room and, twelve stops brighter, outside.
Image room_with_window() {
  const Image texture = with_weave(flat(96, 32, 3, 1), 4, 0.2F);
  return paint(96, 32, 3, [&](int channel, int x, int y) {
    return *texture.at(channel, x, y) * (x < 48 ? 0.01F : 40.0F) * (channel == 2 ? 0.7F : 1);
  });
}

TEST(ToneMap, CompressesLightingAndKeepsTexture) {
  const auto contrast = [](const View& part) { return deviation_of(part) / mean_of(part); };
  const Rect room = {4, 4, 36, 24};
  const Rect window = {56, 4, 36, 24};
  const Image input = room_with_window();
  for (const std::string smoother : kSmoothers) {
    const View green = run("tone-map", smoother + " detail=1", input).select(1);
    EXPECT_GT(mean_of(green.window(room)), 0.01) << smoother;
    EXPECT_LT(mean_of(green.window(window)), 0.95) << smoother;
    EXPECT_GT(mean_of(green.window(window)), 4 * mean_of(green.window(room))) << smoother;
    EXPECT_NEAR(contrast(green.window(room)) / contrast(input.select(1).window(room)), 1, 0.15)
        << smoother;
    // No dark halo beside the window.
    EXPECT_NEAR(mean_of(green.window({43, 4, 4, 24})) / mean_of(green.window(room)), 1, 0.2)
        << smoother;
  }
}

// A sky with nothing in it above a lit street, and the same noise in both.
Image night(std::array<float, 3> lamp, float noise) {
  const Image scene = paint(160, 160, 3, [&](int c, int x, int y) {
    return y < 90 ? 0.0002F : lamp[c] * std::exp2(-x / 30.0F) * (y % 16 < 8 ? 1 : 0.6F);
  });
  return with_noise(scene, noise);
}

TEST(ToneMap, ASkyBelowTheNoiseStaysDarkAndTheStreetIsSeen) {
  const View result = run("tone-map", "", night({1, 0.9F, 0.8F}, 0.0004F));
  const View sky = result.window({0, 0, 160, 80});
  EXPECT_LT(mean_of(sky), 0.002);
  EXPECT_LT(deviation_of(sky), 0.002);
  EXPECT_GT(mean_of(result.window({120, 100, 40, 60})), 0.02);
}

TEST(ToneMap, SeveralLampsMakeANightAndOneASunrise) {
  const auto field_with = [](int lamps) {
    Image scene = paint(256, 128, 3, [](int, int x, int y) {
      return y < 64 ? std::exp2(y / 13.0F)
                    : 0.8F + 0.2F * std::sin(x / 5.0F) + 0.4F * (128 - y) / 64;
    });
    for (int n = 0; n < lamps; ++n) scene.paste(Image({20 + 37 * n, 66, 2, 2}, 3, 5000.0F));
    return mean_of(run("tone-map", "", scene));
  };
  EXPECT_LT(field_with(6), 0.3 * field_with(1));
}

TEST(ToneMap, ASunAndAShadowDoNotFlattenTheRest) {
  // Clouds that differ by a stop.
  const Image scene = paint(200, 200, 1, [](int, int x, int y) {
    return y < 10 ? 40.0F : y >= 180 ? 0.025F : x < 100 ? 0.7F : 1.4F;
  });
  const View result = run("tone-map", "", scene);
  EXPECT_GT(*result.at(0, 150, 100) / *result.at(0, 50, 100), 1.85);
  EXPECT_GT(*result.at(0, 100, 195), 0.01);
}

TEST(ToneMap, ALampOfOneDeepColourBurnsNothingOut) {
  const View street = run("tone-map", "", night({1, 0.15F, 0.01F}, 0)).window({40, 100, 120, 60});
  EXPECT_LT(mean_of(street.select(0)), 0.55);
  EXPECT_GT(mean_of(street.select(1)), 0.17 * mean_of(street.select(0)));
}

TEST(ToneMap, ARedSubjectWithNoisyShadowsIsNeitherNightNorLamplight) {
  const Image subject = paint(160, 160, 3, [](int c, int x, int) {
    return (c == 0 ? 1 : 0.1F) * std::exp2(static_cast<float>(x) / 32 - 5);
  });
  const Filter& filter = find_filter("tone-map");
  Rig rig(filter, Settings(filter.controls), with_noise(subject, 0.004F));
  EXPECT_EQ(std::ranges::count(rig.job.measurement(rig.runner), ','), 3);
}

TEST(ToneMap, AWeakStepGetsNoHalo) {
  for (const std::string smoother : kSmoothers) {
    const View result =
        run("tone-map", smoother + " compression=3 detail=2", step_edge(160, 4, 1, 0.1F, 0.25F));
    const Image expected = step_edge(160, 4, 1, *result.at(0, 0, 0), *result.at(0, 159, 0));
    EXPECT_LT(largest_difference(result, expected), 0.002) << smoother;
  }
}

TEST(ToneMap, TheInputsScaleDoesNotMatter) {
  const Image input = room_with_window();
  const View expected = run("tone-map", "", input);
  for (const float factor : {16.0F, 1e-5F, 3e7F}) {
    EXPECT_LT(largest_difference(run("tone-map", "", scaled(input, factor)), expected), 0.003);
  }
}

TEST(ToneMap, ExposureIsInStopsAndNoSaturationIsGrey) {
  const auto room = [](const char* settings) {
    return run("tone-map", settings, room_with_window()).window({0, 0, 40, 32});
  };
  EXPECT_NEAR(mean_of(room("exposure=-1")) / mean_of(room("")), 0.5, 0.02);
  const View grey = room("saturation=0");
  EXPECT_LT(largest_difference(grey.select(0), grey.select(2)), 1e-6);
}

TEST(ToneMap, ZeroNegativeAndHugeValuesStayOnTheDisplay) {
  constexpr std::array kValues = {0.0F, -5.0F, 1e-38F, 1e-20F, 0.3F, 9e17F, 1e38F, -1e38F};
  Random random(1);
  const Image wild = paint(32, 24, 3, [&](int, int, int) { return kValues[random.between(0, 7)]; });
  for (const char* settings : {"", "detail=4 exposure=8 saturation=2 compression=0",
                               "measurement=stops,1e6,-1e6,1e6", "measurement=stops,0,1e6,0"}) {
    EXPECT_LE(largest_difference(run("tone-map", settings, wild), flat(32, 24, 3, 0.5F)), 0.5)
        << settings;
  }
  EXPECT_EQ(mean_of(run("tone-map", "", flat(8, 8, 3, 0))), 0);
}

}  // namespace
}  // namespace planish::test
