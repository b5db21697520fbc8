// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <limits>

#include "filters/image/light.h"
#include "filters/image/logarithm.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(Logarithm, AgreesWithTheLibraryOverAllMagnitudes) {
  for (int step = -12400; step <= 12700; step += 7) {
    const float stops = static_cast<float>(step) / 100;
    const double value = std::exp2(double{stops});
    EXPECT_NEAR(quick_exp2(stops) / value, 1, 1e-6) << stops;
    EXPECT_NEAR(quick_log2(static_cast<float>(value)), stops, 1e-6 * (1 + std::abs(stops)));
  }
}

TEST(Logarithm, StaysFiniteAtTheEnds) {
  EXPECT_NEAR(quick_log2(0), -127, 1);
  EXPECT_GT(quick_exp2(-1e9F), 0);
  EXPECT_TRUE(std::isfinite(quick_exp2(1e9F)));
  EXPECT_EQ(quick_pow(1, 2.4F), 1);
}

TEST(Light, FollowsTheSrgbCurveAndLeavesAlpha) {
  Runner runner;
  Image levels({0, 0, 600, 1}, 2);
  for (int x = 0; x < 600; ++x) *levels.at(0, x, 0) = *levels.at(1, x, 0) = (x - 40) / 255.0F;
  const View linear = convert_light(levels, Light::kPerceptual, Light::kLinear, runner);
  const View back = convert_light(linear, Light::kLinear, Light::kPerceptual, runner);
  for (int x = 0; x < 600; ++x) {
    const double value = *levels.at(0, x, 0);
    const double light = value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    EXPECT_NEAR(*linear.at(0, x, 0), light, 2e-6 * std::abs(light));
    EXPECT_NEAR(*back.at(0, x, 0), value, 2e-6);
    EXPECT_EQ(*linear.at(1, x, 0), *levels.at(1, x, 0));
  }
}

TEST(Light, LeavesWhatIsNotANumber) {
  Runner runner;
  Image odd = flat(2, 1, 1, std::numeric_limits<float>::infinity());
  *odd.at(0, 1, 0) = std::numeric_limits<float>::quiet_NaN();
  for (const View& result : {convert_light(odd, Light::kLinear, Light::kPerceptual, runner),
                             convert_light(odd, Light::kPerceptual, Light::kLinear, runner)}) {
    EXPECT_TRUE(std::isinf(*result.at(0, 0, 0)));
    EXPECT_TRUE(std::isnan(*result.at(0, 1, 0)));
  }
}

TEST(Image, AMirroredWindowMayStickOutOnOneSideOnly) {
  const Image numbered = paint(40, 4, 1, [](int, int x, int y) { return x + 100 * y; });
  const View window = mirrored(numbered, {3, 0, 5, 6});
  EXPECT_EQ(*window.at(0, 3, 4), 203);
  EXPECT_EQ(*window.at(0, 7, 5), 107);
}

TEST(KeyedFunction, KeysFollowTheCodeAndEveryCapturedValue) {
  using Function = KeyedFunction<float(float)>;
  const auto line = [](float slope, bool negated) {
    return Function([=](float x) { return negated ? -slope * x : slope * x; });
  };
  EXPECT_EQ(line(2, false).key(), line(2, false).key());
  EXPECT_NE(line(2, false).key(), line(3, false).key());
  EXPECT_NE(line(2, false).key(), line(2, true).key());
  EXPECT_NE(Function([](float x) { return x; }).key(), Function([](float x) { return -x; }).key());
  EXPECT_NE(Function(quick_log2).key(), Function(quick_exp2).key());
}

TEST(Runner, ASpinPoolRunsEveryTaskOnce) {
  ThreadRunner runner(5);
  std::atomic<int> sum = 0;
  runner.with_spin_pool([&] {
    for (int loop = 1; loop <= 500; ++loop) {
      runner.for_each(10, [&](int task) { sum += task; });
      ASSERT_EQ(sum, 45 * loop);
    }
  });
}

TEST(Runner, TilesCoverEachPixelOnceAndAreEnoughForAllThreads) {
  const Rect area = {-7, 3, 300, 100};
  for (const int threads : {1, 2, 16}) {
    ThreadRunner runner(threads);
    Image visits(area, 1, -1.0F);
    std::atomic<int> tiles = 0;
    runner.for_each_tile(area, 128, 48, [&](Rect tile) {
      ++tiles;
      EXPECT_TRUE(area.contains(tile) && tile.width <= 128 && tile.height <= 48);
      for (const Rect pixel : split(tile, 1, 1)) ++*visits.at(0, pixel.x, pixel.y);
    });
    EXPECT_TRUE(is_zero(visits)) << threads;
    EXPECT_GE(tiles, 2 * threads);
  }
}

TEST(Runner, AFailureReleasesTheSpinPool) {
  ThreadRunner runner(3);
  const auto fail = [&] {
    runner.for_each(10, [](int task) {
      if (task == 7) throw std::bad_alloc();
    });
  };
  EXPECT_THROW(runner.with_spin_pool(fail), std::bad_alloc);
  std::atomic<int> count = 0;
  runner.for_each(10, [&](int) { ++count; });
  EXPECT_EQ(count, 10);
}

}  // namespace
}  // namespace planish::test
