// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include "filters/measure/skin.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

using Tone = std::array<float, 3>;

constexpr Tone kFair = {0.87F, 0.72F, 0.63F};
constexpr Tone kOlive = {0.66F, 0.5F, 0.36F};
constexpr Tone kDark = {0.33F, 0.23F, 0.19F};
constexpr Tone kGreyWall = {0.85F, 0.86F, 0.86F};

// In a portrait of 400 by 400, whose face is 240 wide.
constexpr Rect kCheek = {110, 205, 60, 40};
constexpr Rect kSpot = {248, 223, 4, 4};
constexpr Rect kEye = {135, 165, 30, 10};
constexpr Rect kLips = {175, 285, 50, 14};
constexpr Rect kHair = {150, 25, 100, 40};
constexpr Rect kWall = {0, 0, 50, 400};

Image portrait(Tone skin, int zoom = 1, Tone wall = kGreyWall) {
  const int side = 400 * zoom;
  const Image grain = with_noise(flat(side, side, 1, 0.0F), 1);
  return paint(side, side, 3, [&](int c, int column, int row) {
    const int x = column / zoom;
    const int y = row / zoom;
    const float noise = *grain.at(0, x, y);
    const float from_centre = std::hypot((x - 200) / 120.0F, (y - 215) / 150.0F);
    if (kHair.grown(15).contains(x, y)) return 0.8F * skin[c] * (1 + 0.15F * noise);
    if (from_centre > 1) return wall[c] * (1 + 0.01F * noise);
    if (kEye.contains(x, y)) return x % 10 < 5 ? 0.9F : 0.1F;
    const float lips = kLips.grown(6).contains(x, y) && c == 1 ? 0.85F : 1;
    const float spot =
        0.15F * (1 + 0.3F * c) * std::exp(-(square(x - 250.0F) + square(y - 225.0F)) / 12);
    return skin[c] * lips * (1 - spot) * (1 + 0.012F * noise);
  });
}

// The same with both eyes, brows and nostrils, and so a face that can be found.
Image whole_face(Tone skin) {
  Image face = portrait(skin);
  const auto draw = [&](Rect left, float shade) {
    for (const Rect part : {left, Rect{400 - left.right(), left.y, left.width, left.height}}) {
      for (int c = 0; c < 3; ++c) face.paste(Image(part, 1, shade * skin[c]), c);
    }
  };
  draw({128, 162, 42, 16}, 0.3F);
  draw({124, 138, 52, 8}, 0.5F);
  draw({180, 238, 14, 8}, 0.5F);
  draw({170, 282, 30, 4}, 0.5F);
  return face;
}

Skin skin_in(const View& picture, const char* settings = "") {
  const Filter& filter = find_filter("smooth-skin");
  Rig rig(filter, Settings::parse(filter.controls, settings), picture);
  return from_floats<Skin>(filter.measurer->parse(rig.job.measurement(rig.runner)));
}

double depth_of_spot(const View& picture, int zoom = 1) {
  return 1 -
         mean_of(picture.window(kSpot.scaled(zoom))) / mean_of(picture.window(kCheek.scaled(zoom)));
}

double pores_in(const View& picture) {
  return deviation_of(picture.window(kCheek).select(1));
}

TEST(SmoothSkin, APointerOverrulesAMeasurement) {
  const Image input = portrait(kOlive);
  const std::string pointer = "sample-x=0.35 sample-y=0.56";
  const std::string of_nothing = " measurement=skin,0,0,0,0,0";
  EXPECT_TRUE(same_bits(run("smooth-skin", of_nothing, input), input));
  EXPECT_TRUE(same_bits(run("smooth-skin", pointer + of_nothing, input),
                        run("smooth-skin", pointer, input)));
}

TEST(SmoothSkin, TakesASpotAndKeepsThePoresInSkinOfEveryTone) {
  for (const Tone tone : {kFair, kOlive, kDark}) {
    const Image input = portrait(tone);
    const View result = run("smooth-skin", "", input);
    EXPECT_LT(depth_of_spot(result), 0.5 * depth_of_spot(input)) << tone[0];
    EXPECT_GT(pores_in(result), 0.6 * pores_in(input)) << tone[0];
    for (const Rect kept : {kEye.grown(-3), kLips, kHair}) {
      EXPECT_LT(largest_difference(result.window(kept), input), 0.004) << tone[0] << ' ' << kept.y;
    }
    EXPECT_TRUE(same_bits(result.window(kWall), input.window(kWall))) << tone[0];
  }
}

TEST(SmoothSkin, TheSliderTakesThePores) {
  const Image input = portrait(kFair);
  EXPECT_LT(pores_in(run("smooth-skin", "pores=0", input)), 0.3 * pores_in(input));
}

TEST(SmoothSkin, SizesItselfToTheFace) {
  const Image large = portrait(kOlive, 3);
  EXPECT_NEAR(skin_in(portrait(kOlive)).main.width, 240, 40);
  EXPECT_NEAR(skin_in(large).main.width, 720, 120);
  EXPECT_LT(depth_of_spot(run("smooth-skin", "", large), 3), 0.5 * depth_of_spot(large, 3));
}

TEST(SmoothSkin, EachFaceOfAGroupGetsItsOwnColourAndSize) {
  Image group = flat(1200, 800, 3, 0.85F);
  group.paste(doubled(whole_face(kFair), 1));
  group.paste(whole_face(kDark).moved(800, 0));
  const View result = run("smooth-skin", "", group);
  EXPECT_LT(depth_of_spot(result, 2), 0.5 * depth_of_spot(group, 2));
  EXPECT_LT(depth_of_spot(result.moved(-800, 0)), 0.5 * depth_of_spot(group.moved(-800, 0)));
  EXPECT_TRUE(same_bits(result.window({800, 500, 400, 300}), group.window({800, 500, 400, 300})));
  const Skin skin = skin_in(group);
  const auto [narrow, wide] = std::minmax(skin.patches[0].face.width, skin.patches[1].face.width);
  EXPECT_NEAR(narrow, 240, 40);
  EXPECT_NEAR(wide, 480, 80);
}

TEST(SmoothSkin, ACheekInBlueShadeIsSkinToo) {
  const Image face = whole_face(kOlive);
  const Image input = paint(400, 400, 3, [&](int c, int x, int y) {
    constexpr Tone kShade = {0.62F, 0.78F, 1};
    return *face.at(c, x, y) * mix(1, kShade[c], smooth_step(190, 240, x));
  });
  const View mask = run("smooth-skin", "show=mask", input);
  EXPECT_GT(mean_of(mask.window(kCheek)), 0.9);
  EXPECT_GT(mean_of(mask.window(kCheek.moved(130, 0))), 0.9);
}

TEST(SmoothSkin, StubbleStays) {
  constexpr Rect kChin = {160, 315, 80, 35};
  Image input = whole_face(kFair);
  const Image dots = with_noise(flat(400, 400, 1, 1.0F), 0.018F);
  const Image grey = paint(400, 400, 3, [&](int c, int x, int y) {
    constexpr Tone kStubble = {0.75F, 0.69F, 0.6F};
    return kStubble[c] * *dots.at(0, x, y);
  });
  input.paste(grey.window(kChin));
  EXPECT_LT(mean_of(run("smooth-skin", "show=mask", input).window(kChin.grown(-8))), 0.1);
}

TEST(SmoothSkin, ABeigeWallIsNotTakenForTheFace) {
  const View mask = run("smooth-skin", "show=mask", portrait(kDark, 1, {0.85F, 0.75F, 0.6F}));
  EXPECT_GT(mean_of(mask.window(kCheek)), 0.95);
  EXPECT_LT(mean_of(mask.window(kWall)), 0.05);
}

TEST(SmoothSkin, ASampleFindsSkinUnderBlueLight) {
  const Image input = portrait({0.4F, 0.5F, 0.8F});
  const Filter& filter = find_filter("smooth-skin");
  Rig rig(filter, Settings(filter.controls), input);
  EXPECT_TRUE(same_bits(rig.render(), input));
  rig.job.configure(Settings::parse(filter.controls, "sample-x=0.35 sample-y=0.56"));
  EXPECT_LT(depth_of_spot(rig.render()), 0.5 * depth_of_spot(input));
}

}  // namespace
}  // namespace planish::test
