// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "filters/kernels/strokes.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(Strokes, BothBlursKeepStripesAlongThemAndRemoveThoseAcross) {
  const Rect inner = {12, 12, 21, 16};
  for_each_target([&](const char* target) {
    Runner runner;
    for (const float angle : {0.0F, 0.5F, 1.3F, 2.4F}) {
      const auto normal = [&](int axis, int, int) {
        return axis == 0 ? -std::sin(angle) : std::cos(angle);
      };
      const auto stripes = [](float direction) {
        return paint(48, 40, 1, [&](int, int x, int y) {
          return std::sin(0.8F * (y * std::cos(direction) - x * std::sin(direction)));
        });
      };
      for (const bool along : {true, false}) {
        const Image input = stripes(along ? angle : angle + 1.57F);
        const View expected = along ? View(input) : flat(48, 40, 1, 0);
        EXPECT_LT(largest_difference(blur_along_line(input, angle, 8, inner, runner), expected),
                  0.1)
            << target << ' ' << angle;
        EXPECT_LT(
            largest_difference(blur_along_edges(input, paint(48, 40, 2, normal), 8, inner, runner),
                               expected),
            0.1)
            << target << ' ' << angle;
      }
    }
  });
}

TEST(Cartoon, PaintsARampInFlatShades) {
  const Image ramp = paint(200, 4, 1, [](int, int x, int) { return x / 199.0F; });
  const View result = run("cartoon", "levels=5 softness=0 lines=0", ramp);
  std::map<long, int> counts;
  for (int x = 0; x < 200; ++x) ++counts[std::lround(*result.at(0, x, 2) * 100)];
  for (const long shade : {25, 50, 75}) EXPECT_GE(counts[shade], 48) << shade;
}

TEST(Cartoon, InksOutlinesAndPaintsOverTexture) {
  const View result = run("cartoon", "", subject_on_backdrop()).select(0);
  EXPECT_LT(deviation_of(result.window(kOnBackdrop)), 0.005);
  EXPECT_LT(deviation_of(result.window(kOnSubject)), 0.005);
  for (int degrees = 0; degrees < 360; degrees += 15) {
    float darkest = 1;
    for (int radius = 17; radius <= 22; ++radius) {
      darkest = std::min(darkest, *result.at(0, std::lround(52 + radius * std::cos(degrees / 57.3)),
                                             std::lround(38 + radius * std::sin(degrees / 57.3))));
    }
    EXPECT_LT(darkest, 0.3) << degrees;
  }
}

TEST(Pencil, DrawsOutlinesOnBarePaper) {
  const View result = run("pencil", "preset=outline", step_edge(64, 32, 1, 0.2F, 0.8F));
  EXPECT_LT(mean_of(result.window({31, 0, 2, 32})), 0.3);
  EXPECT_EQ(mean_of(result.window({0, 0, 24, 32})), 1);
}

TEST(Pencil, ShadesDarkPartsAndIsGreyUnlessColoured) {
  const View grey = run("pencil", "", subject_on_backdrop());
  EXPECT_EQ(largest_difference(grey.select(0), grey.select(2)), 0);
  EXPECT_LT(mean_of(grey.window(kOnSubject)), mean_of(grey.window(kOnBackdrop)) - 0.15);
  const View red = run("pencil", "colour=true", subject_on_backdrop()).window(kOnSubject);
  EXPECT_GT(mean_of(red.select(0)), mean_of(red.select(1)) + 0.3);
}

TEST(Pencil, TheSeedChangesTheGrainAndNotTheTone) {
  const Image input = flat(96, 96, 1, 0.3F);
  const View first = run("pencil", "seed=1", input);
  const View second = run("pencil", "seed=2", input);
  const View blended = run("pencil", "grain=0", input);
  EXPECT_TRUE(same_bits(first, run("pencil", "seed=1", input)));
  EXPECT_GT(largest_difference(first, second), 0.1);
  EXPECT_LT(deviation_of(blended), 1e-5);
  EXPECT_NEAR(mean_of(first), mean_of(blended), 0.02);
}

}  // namespace
}  // namespace planish::test
