// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(SmoothRegion, APaleShirtBeforeAPlainWallIsPartOfTheSubject) {
  const Image sitter = paint(200, 200, 3, [](int c, int x, int y) {
    if (std::hypot(x - 100, y - 90) < 45) return 0.55F - 0.15F * c;
    return std::hypot(x - 100, 1.3 * (y - 200)) < 95 ? 0.95F : 0.85F;
  });
  const View mask = run("smooth-region", "region=subject show=mask", with_noise(sitter, 0.005F));
  EXPECT_GT(mean_of(mask.window({50, 160, 100, 40})), 0.95);
  EXPECT_LT(mean_of(mask.window({0, 0, 45, 130})), 0.05);
}

TEST(SmoothRegion, PointingPicksOneThingUpToItsEdge) {
  constexpr Rect kDull = {0, 40, 63, 81};
  constexpr Rect kVivid = {120, 50, 60, 60};
  const Image scene =
      with_noise(paint(240, 160, 3,
                       [&](int c, int x, int y) {
                         if (kVivid.contains(x, y)) return c == 0 ? 0.9F : 0.1F;
                         return kDull.contains(x, y)
                                    ? 0.3F + 0.04F * c
                                    : 0.5F + 0.06F * std::sin(x / 5.0F + c) * std::sin(y / 6.0F);
                       }),
                 0.01F);
  const auto mask = [&](const std::string& pointer) {
    return run("smooth-region", "region=subject show=mask feather=0 " + pointer, scene);
  };
  EXPECT_LT(mean_of(mask("").window(kDull)), 0.1);
  const View pointed = mask("subject-x=0.1 subject-y=0.5");
  EXPECT_GT(mean_of(pointed.window({kDull.right() - 3, 50, 2, 60})), 0.9);
  EXPECT_LT(mean_of(pointed.window({kDull.right() + 1, 50, 2, 60})), 0.1);
  EXPECT_LT(mean_of(pointed.window(kVivid)), 0.1);
}

TEST(SmoothRegion, FindsTheSubjectAndSmoothsOneSide) {
  const Image input = subject_on_backdrop();
  const View mask = run("smooth-region", "show=mask region=subject", input);
  EXPECT_GT(mean_of(mask.window(kOnSubject)), 0.99);
  EXPECT_NEAR(mean_of(mask), 3.14 * 20 * 20 / (96 * 80), 0.02);

  for (const auto& [region, smoothed, kept] :
       {std::tuple{"region=background", kOnBackdrop, kOnSubject},
        {"region=subject", kOnSubject, kOnBackdrop}}) {
    const View result = run("smooth-region", region, input);
    EXPECT_LT(deviation_of(result.select(0).window(smoothed)), 0.005) << region;
    EXPECT_LT(largest_difference(result.window(kept), input), 1e-6) << region;
  }
}

TEST(SmoothRegion, ATextureAloneHasNoSubject) {
  const Image input = with_noise(flat(64, 48, 3, 0.5F), 0.03F);
  EXPECT_EQ(mean_of(run("smooth-region", "show=mask region=subject", input)), 0);
}

TEST(SmoothRegion, AMaskTakesThePlaceOfSaliencyAndIsFeathered) {
  const Image input = with_weave(flat(64, 16, 1, 0.5F), 4, 0.04F);
  const auto masked = [&](const char* settings) {
    const Filter& filter = find_filter(find_filter("smooth-region").masked_variant);
    Rig rig(filter, Settings::parse(filter.controls, settings), input);
    rig.host.mask = step_edge(64, 16, 1, 1, 0);
    return rig.render();
  };
  const View result = masked("feather=0");
  EXPECT_EQ(largest_difference(result.window({0, 0, 32, 16}), input), 0);
  EXPECT_LT(deviation_of(result.window({32, 0, 32, 16})), 0.005);

  // 30 thousandths are 18 pixels here.
  const View mask = masked("show=mask feather=30");
  EXPECT_NEAR(*mask.at(0, 23, 8), 0.08, 0.03);
  EXPECT_NEAR(*mask.at(0, 40, 8), 0.92, 0.03);
  EXPECT_LT(mean_of(masked("show=mask feather=30 extent=0.5")), mean_of(mask) - 0.03);
}

}  // namespace
}  // namespace planish::test
