// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(EnhanceDetail, EachAmountBoostsItsOwnScale) {
  const Rect inner = {16, 16, 32, 32};
  const auto gain = [&](float period, const char* settings) {
    const Image input = with_weave(flat(64, 64, 1, 0.5F), period, 0.02F);
    return deviation_of(run("enhance-detail", settings, input).window(inner)) /
           deviation_of(input.window(inner));
  };
  EXPECT_NEAR(gain(3, "fine=1 coarse=0"), 2, 0.25);
  EXPECT_NEAR(gain(3, "fine=0 coarse=1"), 1, 0.15);
  EXPECT_NEAR(gain(20, "fine=1 coarse=0"), 1, 0.3);
  EXPECT_GT(gain(20, "fine=0 coarse=1"), 1.5);
  EXPECT_LT(gain(3, "fine=-1 coarse=0"), 0.25);
}

TEST(EnhanceDetail, AnEdgeGetsNoHaloAndNoReversal) {
  constexpr float kOneLevel = 1.0F / 255;
  for (const std::string smoother : kSmoothers) {
    for (const float height : {0.1F, 0.25F, 0.6F}) {
      for (const float softness : {0.01F, 2.0F, 6.0F}) {
        const Image edge = paint(128, 4, 1, [&](int, int x, int) {
          return 0.5F + height / 2 * std::tanh((x - 63.5F) / softness);
        });
        const View result = run("enhance-detail", smoother + " fine=2 coarse=2", edge);
        const float* row = result.row(0, 2);
        float highest = row[0];
        float fall = 0;
        for (int x = 1; x < 128; ++x) {
          highest = std::max(highest, row[x]);
          fall = std::max(fall, highest - row[x]);
        }
        EXPECT_LT(fall, kOneLevel) << smoother << ", " << height << " over " << softness;
      }
    }
  }
}

TEST(EnhanceDetail, KeepsColourRatiosAndDoesNotClip) {
  const Image input = subject_on_backdrop();
  const View result = run("enhance-detail", "fine=8 coarse=8", input);
  EXPECT_GT(largest_difference(result, input), 0.1);
  for (int y = 0; y < input.rect().height; y += 3) {
    for (int x = 0; x < input.rect().width; ++x) {
      ASSERT_NEAR(*result.at(1, x, y) / *result.at(0, x, y),
                  *input.at(1, x, y) / *input.at(0, x, y), 1e-5);
      ASSERT_LT(*result.at(0, x, y), 1);
    }
  }
}

}  // namespace
}  // namespace planish::test
