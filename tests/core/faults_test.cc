// SPDX-License-Identifier: LGPL-3.0-or-later

// Kinds of fault that users of similar filters have met, checked on every filter.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/support/cases.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

class AnyFilter : public testing::TestWithParam<const Filter*> {
 protected:
  View with_defaults(const View& input) const {
    return run(filter, Settings(filter.controls), input);
  }

  const Filter& filter = *GetParam();
};

INSTANTIATE_TEST_SUITE_P(Faults, AnyFilter, testing::ValuesIn(tested_filters()),
                         [](const auto& info) { return test_name(*info.param); });

class AnySmoother : public AnyFilter {
 protected:
  std::vector<Settings> variants() const {
    std::vector<Settings> list = {Settings(filter.controls)};
    if (filter.controls.has(kAuto)) list.push_back(Settings::parse(filter.controls, "auto=false"));
    return list;
  }
};

std::vector<const Filter*> smoothers() {
  std::vector<const Filter*> list = catalogue();
  std::erase_if(list, [](const Filter* filter) { return !traits_of(*filter).is_smoother; });
  return list;
}

INSTANTIATE_TEST_SUITE_P(Faults, AnySmoother, testing::ValuesIn(smoothers()),
                         [](const auto& info) { return test_name(*info.param); });

TEST_P(AnyFilter, TinyPicturesAtExtremeSettingsStayFinite) {
  constexpr std::pair<int, int> kSizes[] = {{1, 1}, {1, 19}, {19, 1}, {2, 2}, {3, 5}, {7, 9}};
  for (const auto& variants : {main_variants(filter), extreme_variants(filter)}) {
    for (const Settings& settings : variants) {
      for (const auto& [width, height] : kSizes) {
        EXPECT_TRUE(all_finite(run(filter, settings, busy_picture(width, height))))
            << settings.to_string() << " on " << width << "x" << height;
      }
    }
  }
}

TEST_P(AnyFilter, ExtremeValuesStayFiniteOnEveryTarget) {
  constexpr float kValues[] = {0, 1, -1, 1e-42F, 9999, -9999, 1e17F, 3e38F, -3e38F};
  Random random(5);
  const Image input =
      paint(37, 21, 3, [&](int, int, int) { return kValues[random.between(0, 8)]; });
  for_each_target([&](const char* target) {
    for (const Settings& settings : main_variants(filter)) {
      EXPECT_TRUE(all_finite(run(filter, settings, input)))
          << target << ": " << settings.to_string();
    }
  });
}

TEST_P(AnyFilter, ABrokenPixelIsToItsNeighboursAsATransparentOne) {
  const auto with_pixel = [](float value, float alpha) {
    Image picture = with_alpha(busy_picture(64, 48), [](int, int) { return 1; });
    *picture.at(1, 20, 20) = value;
    *picture.at(3, 20, 20) = alpha;
    return picture;
  };
  const View expected = with_defaults(with_pixel(0.5F, 0));
  for (const float broken : {std::nanf(""), kInfinity, -kInfinity, 1e38F}) {
    Image result = copy_of(with_defaults(with_pixel(broken, 1)));
    result.paste(expected.window({20, 20, 1, 1}));
    EXPECT_TRUE(same_bits(result, expected)) << broken;
  }
}

TEST_P(AnyFilter, HiddenColourChangesNoVisiblePixelAndAlphaIsKept) {
  const auto alpha = [](int x, int /*y*/) { return std::clamp((x - 20) / 8.0F, 0.0F, 1.0F); };
  const Image input = with_alpha(busy_picture(72, 48), alpha);
  Image recoloured = copy_of(input);
  recoloured.paste(with_noise(flat(21, 48, 3, 0.0F), 2));
  const View result = with_defaults(input);
  const Rect visible = {21, 0, 51, 48};
  EXPECT_TRUE(same_bits(with_defaults(recoloured).window(visible), result.window(visible)));
  EXPECT_TRUE(same_bits(result.select(3), input.select(3)));
}

TEST_P(AnyFilter, AnEvenAlphaChangesNoColour) {
  const Image input = busy_picture(64, 48);
  for (const float alpha : {1.0F, 0.5F}) {
    const View result = with_defaults(with_alpha(input, [=](int, int) { return alpha; }));
    EXPECT_GT(psnr_between(result.select(0, 3), with_defaults(input)), 80) << alpha;
  }
}

TEST_P(AnyFilter, GreyIsTheSameAsOneChannelOrThree) {
  const Image grey = busy_picture(80, 64, 1);
  const Image rgb = paint(80, 64, 3, [&](int, int x, int y) { return *grey.at(0, x, y); });
  for (const Settings& settings : main_variants(filter)) {
    const View one = run(filter, settings, grey);
    const View three = run(filter, settings, rgb);
    // Rounding may move a drawn line by a pixel here and there.
    const Image differs = paint(80, 64, 1, [&](int, int x, int y) {
      return std::abs(*one.at(0, x, y) - *three.at(1, x, y)) > 1.0F / 255 ? 1 : 0;
    });
    EXPECT_LT(mean_of(differs), 0.02) << settings.to_string();
  }
}

TEST_P(AnyFilter, RunningOutOfMemoryAtAnyPointLeavesTheJobUsable) {
  const Image input = busy_picture(64, 48);
  const View expected = with_defaults(input);
  Rig rig(filter, Settings(filter.controls), input);
  int failures = 0;
  for (std::size_t limit = 1; true; limit += 40000 + limit / 4) {
    set_memory_limit(limit);
    try {
      const View result = rig.render();
      set_memory_limit(0);
      EXPECT_TRUE(same_bits(result, expected));
      break;
    } catch (const std::bad_alloc&) {
      ++failures;
    }
  }
  EXPECT_GT(failures, 1);
}

TEST_P(AnyFilter, LeavesTheFloatingPointModeAsItWas) {
  with_defaults(busy_picture(32, 32));
  const volatile float smallest_normal = std::numeric_limits<float>::min();
  EXPECT_GT(smallest_normal / 4, 0);
}

TEST_P(AnySmoother, AFlatFieldStaysFlatToItsBordersAndNextToTransparency) {
  for (const float level : {0.0F, 0.4F, 1.0F, 7.5F, -0.25F}) {
    const Image plain = flat(50, 40, 3, level);
    Image holed = with_alpha(plain, [](int x, int) { return x < 12 ? 0 : 1; });
    holed.paste(flat(12, 40, 3, 0.9F));
    for (const Settings& settings : variants()) {
      EXPECT_LT(largest_difference(run(filter, settings, plain), plain), 2e-5) << level;
      EXPECT_LT(largest_difference(run(filter, settings, holed), holed), 2e-5) << level;
    }
  }
}

TEST_P(AnySmoother, AStepEdgeGetsNoOvershoot) {
  const Image edge = with_noise(step_edge(96, 128, 3, 0.25F, 0.75F), 0.03F);
  for (const Settings& settings : variants()) {
    const View result = run(filter, settings, edge);
    for (int x = 36; x < 60; ++x) {
      EXPECT_NEAR(mean_of(result.window({x, 0, 1, 128})), 0.5, 0.256)
          << settings.to_string() << " at " << x;
    }
  }
}

TEST_P(AnySmoother, ANoisyRampGainsNoPlateaus) {
  constexpr float kSlope = 0.002F;
  const Image ramp =
      with_noise(paint(200, 96, 1, [](int, int x, int) { return 0.3F + kSlope * x; }), 0.02F);
  for (const Settings& settings : variants()) {
    const View result = run(filter, settings, ramp);
    for (int x = 24; x < 168; x += 8) {
      const double rise =
          mean_of(result.window({x + 8, 0, 8, 96})) - mean_of(result.window({x, 0, 8, 96}));
      EXPECT_NEAR(rise, 8 * kSlope, 3 * kSlope) << settings.to_string() << " at " << x;
    }
  }
}

TEST_P(AnySmoother, TallAndWidePicturesAreFilteredToEveryEdge) {
  for (const Rect all : {Rect{0, 0, 600, 40}, Rect{0, 0, 40, 600}}) {
    const View result = run(filter.name, "", with_noise(Image(all, 1, 0.5F), 0.04F));
    for (const Rect corner : {Rect{0, 0, 12, 12}, Rect{all.width - 12, all.height - 12, 12, 12}}) {
      EXPECT_LT(deviation_of(result.window(corner)), 0.02);
    }
  }
}

}  // namespace
}  // namespace planish::test
