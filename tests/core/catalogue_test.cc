// SPDX-License-Identifier: LGPL-3.0-or-later

// What holds for every filter: sound declarations, and the same pixels however they are asked for.
#include <gtest/gtest.h>

#include <cmath>

#include "filters/settings/editing.h"
#include "tests/support/cases.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

class EveryFilter : public testing::TestWithParam<const Filter*> {
 protected:
  Image picture(int width, int height, int channels = 3) const {
    return with_work_for(filter, busy_picture(width, height, channels));
  }

  // With a soft-edged transparent hole.
  Image holed_picture(int width, int height) const {
    return with_alpha(picture(width, height), [](int x, int y) {
      return std::clamp(std::hypot(x - 40.0F, y - 30.0F) / 6 - 1, 0.0F, 1.0F);
    });
  }

  const Filter& filter = *GetParam();
  const Traits& traits = traits_of(filter);
};

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryFilter, testing::ValuesIn(tested_filters()),
                         [](const auto& info) { return test_name(*info.param); });

Image half_mask(Rect area) {
  return step_edge(area.width, area.height, 1, 0, 1);
}

TEST_P(EveryFilter, DeclarationSurvivesEveryHost) {
  for (const Parameter& parameter : filter.controls.parameters()) {
    SCOPED_TRACE(parameter.name);
    for (const std::string_view reserved :
         {"input", "output", "aux", "name", "time", "image", "drawables", "run-mode"}) {
      EXPECT_NE(parameter.name, reserved);
    }
    EXPECT_TRUE(*parameter.label != '\0' && *parameter.tooltip != '\0');
    if (parameter.kind == Kind::kText) continue;
    // A dialog would round a default that has more digits than it shows.
    EXPECT_NEAR(std::remainder(parameter.initial * std::pow(10, parameter.digits), 1), 0, 1e-6);
    // XCF stores numbers as floats.
    const Range range = parameter.accepted_range();
    const Range slider = parameter.slider_range();
    for (const double value : {range.low, range.high, slider.low, slider.high, parameter.initial}) {
      EXPECT_NO_THROW(parameter.check(static_cast<double>(static_cast<float>(value))));
    }
  }
  EXPECT_EQ(filter.measurer != nullptr, filter.controls.has(kMeasurement));
  EXPECT_EQ(filter.controls.has(kAdjustStyle), filter.controls.has(kPreset));
}

TEST_P(EveryFilter, EverySettingCanBeWrittenAsText) {
  for (const auto& variants : {main_variants(filter), extreme_variants(filter)}) {
    for (const Settings& settings : variants) {
      EXPECT_TRUE(Settings::parse(filter.controls, settings.to_string()) == settings)
          << settings.to_string();
    }
  }
}

TEST_P(EveryFilter, EachParameterChangesTheResult) {
  // With an edge that fades away, for thresholds to act on.
  Image input = picture(72, 72);
  input.paste(
      paint(72, 20, 3, [](int, int x, int y) { return y < 10 ? 0.5F + x / 200.0F : 0.5F; }));
  const auto render = [&](const Settings& settings) {
    Rig rig(filter, settings, input);
    rig.host.mask = half_mask(input.rect());
    return rig.render();
  };
  for (const Parameter& parameter : filter.controls.parameters()) {
    // That one only lets others act.
    if (parameter.kind == Kind::kText || parameter.name == std::string_view(kAdjustStyle)) continue;
    Settings settings = enabling(filter, parameter);
    const View before = render(settings);
    const Range slider = parameter.slider_range();
    bool changes = false;
    for (const double end : {slider.high, slider.low}) {
      settings.set(parameter.name, end);
      changes = changes || !same_bits(render(settings), before);
    }
    EXPECT_TRUE(changes) << parameter.name;
  }
}

TEST_P(EveryFilter, ShuffledPiecesOnAnyThreadsEqualTheWhole) {
  const Image input = holed_picture(150, 70);
  for (const Settings& settings : main_variants(filter)) {
    const View whole = Rig(filter, settings, input, 1).render();
    Rig rig(filter, settings, input, 3);
    std::vector<Rect> pieces = split(input.rect(), 83, 41);
    pieces.push_back({77, 33, 1, 1});
    std::shuffle(pieces.begin(), pieces.end(), std::mt19937(1));
    for (const Rect piece : pieces) {
      ASSERT_TRUE(same_bits(rig.render(piece), whole.window(piece))) << settings.to_string();
    }
  }
}

TEST_P(EveryFilter, ASinglePassChangesNoBit) {
  const Image input = picture(70, 40, 3);
  const Settings settings(filter.controls);
  Rig rig(filter, settings, input);
  rig.job.set_single_pass(true);
  const View once = rig.render();
  EXPECT_TRUE(same_bits(once, run(filter, settings, input)));
  rig.job.set_single_pass(false);
  EXPECT_TRUE(same_bits(once, rig.render()));
}

// Long enough for the far ends to be out of reach, and to span blocks; wide, then tall.
TEST_P(EveryFilter, LongPicturesHaveNoSeamAndAreReadOnlyWithinReach) {
  for (const Rect all : {Rect{0, 0, 1400, 12}, Rect{0, 0, 12, 1400}}) {
    const Image input = picture(all.width, all.height, 1);
    const Rect middle = (all.width > all.height ? Rect{501, 0, 30, 12} : Rect{0, 501, 12, 30});
    for (const Settings& settings : main_variants(filter)) {
      SCOPED_TRACE(settings.to_string());
      const View whole = run(filter, settings, input);
      Rig rig(filter, settings, input);
      rig.job.measurement(rig.runner);
      rig.host.touched = {};
      EXPECT_TRUE(same_bits(rig.render(middle), whole.window(middle)));
      EXPECT_TRUE(middle.grown(rig.job.fetch_reach()).contains(rig.host.touched));
    }
  }
}

TEST_P(EveryFilter, ABlockOfALargerRequestIsTheSameAndReadsOnlyWithinItsReach) {
  const Image input = picture(2600, 8, 1);
  const Rect request = {700, 0, 900, 8};
  Settings settings(filter.controls);
  // Coarse enough for reduced copies to be kept.
  if (const char* size = traits.relative_size) {
    settings.set(size, filter.controls[size].slider_range().high);
  }
  const View whole = run(filter, settings, input);
  Rig rig(filter, settings, input);
  rig.job.measurement(rig.runner);
  rig.host.touched = {};
  for (const Rect block : split(request, 300, 8)) {
    EXPECT_TRUE(same_bits(rig.job.render(block, rig.runner, request), whole.window(block)));
  }
  EXPECT_TRUE(request.grown(rig.job.fetch_reach()).contains(rig.host.touched));
}

TEST_P(EveryFilter, WideSettingsHaveNoSeam) {
  const Image input = picture(1300, 6, 1);
  const Rect middle = {620, 0, 41, 6};
  for (const Parameter& parameter : filter.controls.parameters()) {
    const bool is_size =
        traits.relative_size != nullptr && &parameter == &filter.controls[traits.relative_size];
    if (parameter.unit != Unit::kPixels && !is_size) continue;
    Settings settings = enabling(filter, parameter);
    settings.set(parameter.name, parameter.slider_range().high);
    EXPECT_TRUE(same_bits(Rig(filter, settings, input).render(middle),
                          run(filter, settings, input).window(middle)))
        << parameter.name;
  }
}

TEST_P(EveryFilter, AfterPaintingEqualsAFreshRenderAndChangesNothingElse) {
  const Settings settings(filter.controls);
  const Image input = picture(1200, 24, 1);
  Rig rig(filter, settings, input);
  const View before = rig.render();

  const Rect stroke = {300, 4, 9, 9};
  Image painted = copy_of(input);
  painted.paste(Image(stroke, 1, 1.0F));
  rig.host.pixels = painted;
  const Rect stale = rig.job.input_changed(stroke);
  const View fresh = run(filter, settings, painted);
  EXPECT_TRUE(same_bits(rig.render(), fresh));

  Image patched = copy_of(before);
  patched.paste(fresh.window(stale));
  EXPECT_TRUE(same_bits(patched, fresh));
}

TEST_P(EveryFilter, AfterChangingSettingsEqualsAFreshRender) {
  const Image input = picture(60, 44);
  Rig rig(filter, Settings(filter.controls), input);
  for (const Parameter& parameter : filter.controls.parameters()) {
    if (parameter.kind == Kind::kText) continue;
    Settings settings = enabling(filter, parameter);
    rig.job.configure(settings);
    rig.render();
    const Range slider = parameter.slider_range();
    settings.set(parameter.name, parameter.initial == slider.high ? slider.low : slider.high);
    rig.job.configure(settings);
    EXPECT_TRUE(same_bits(rig.render(), run(filter, settings, input))) << parameter.name;
  }
}

TEST_P(EveryFilter, TheSameGraphBuiltAgainFindsItsCaches) {
  Rig rig(filter, Settings(filter.controls), picture(1400, 12));
  rig.render();
  const int stores = rig.host.stores_made;
  // Away and back before anything is rendered, which only discards the graph.
  rig.job.configure(extreme_variants(filter).at(1));
  rig.job.configure(Settings(filter.controls));
  rig.render();
  EXPECT_EQ(rig.host.stores_made, stores);
}

TEST_P(EveryFilter, AMeasurementPassedBackGivesTheSameTreatment) {
  if (filter.measurer == nullptr) return;
  const Image input = picture(80, 64);
  Settings settings = enabling(filter, filter.controls[kMeasurement]);
  Rig first(filter, settings, input);
  settings.set(kMeasurement, first.job.measurement(first.runner));
  // One that sums up a filter's local measurements can only come near them.
  if (!filter.measurer->only_on_request) {
    EXPECT_TRUE(same_bits(run(filter, settings, input), first.render()));
  }

  const Image noisy = with_noise(artwork(80, 64), 0.1F, 2);
  const View other = traits.measures_added_work ? copy_of(noisy) : with_work_for(filter, noisy);
  Rig second(filter, settings, other);
  EXPECT_EQ(second.job.measurement(second.runner), settings.text(kMeasurement));
  EXPECT_FALSE(same_bits(second.render(),
                         run(filter, enabling(filter, filter.controls[kMeasurement]), other)));
}

TEST_P(EveryFilter, StrengthZeroChangesNothing) {
  if (!filter.controls.has(kStrength)) return;
  const Image input = holed_picture(60, 44);
  EXPECT_TRUE(same_bits(run(filter, Settings::parse(filter.controls, "strength=0"), input), input));
}

TEST_P(EveryFilter, SizesInPixelsDoNotFollowTheImage) {
  if (!filter.controls.has("size-unit") || traits.finds_subject) return;
  const Image large = picture(1500, 40);
  const Rect kept = {60, 0, 200, 40};
  const auto change_by_cropping = [&](const char* text) {
    Settings settings = Settings::parse(filter.controls, text);
    if (filter.takes_mask) settings.set("region", 1.0);
    Rig whole(filter, settings, large);
    if (filter.measurer != nullptr) settings.set(kMeasurement, whole.job.measurement(whole.runner));
    return psnr_between(whole.render(kept), run(filter, settings, large.window({0, 0, 900, 40})));
  };
  EXPECT_GT(change_by_cropping("size-unit=pixels"), 60);
  EXPECT_LT(change_by_cropping(""), 60);
}

TEST_P(EveryFilter, AStyleSpeltOutIsTheSameAndCanBeChangedForAnother) {
  int number = 0;
  Settings last(filter.controls);
  for (const Settings& styled : preset_variants(filter)) {
    const Settings plain = styled.unstyled();
    EXPECT_EQ(plain.integer(kPreset), 0);
    EXPECT_TRUE(
        same_bits(run(filter, plain, picture(40, 30)), run(filter, styled, picture(40, 30))));
    EXPECT_EQ(restyled(last, ++number).to_string(), plain.to_string());
    last = plain;
  }
}

TEST(Catalogue, ArbitraryCasesGiveNoNewNaNAndNoSeam) {
  Random random(2026);
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<std::uint8_t> bytes(128);
    for (std::uint8_t& byte : bytes) byte = random.between(0, 255);
    EXPECT_EQ(check_arbitrary_case(bytes.data(), bytes.size()), "") << "trial " << trial;
  }
}

}  // namespace
}  // namespace planish::test
