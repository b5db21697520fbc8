// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <locale>

#include "filters/catalogue/catalogue.h"
#include "filters/measure/noise_profile.h"
#include "filters/settings/binding.h"
#include "filters/settings/editing.h"

namespace planish {
namespace {

Settings parse(const char* filter, std::string_view text) {
  return Settings::parse(find_filter(filter).controls, text);
}

std::string refusal(const char* filter, std::string_view text) {
  try {
    parse(filter, text);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(NumberText, ReadsBackExactlyWhateverTheLocale) {
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  const std::locale before = std::locale::global(std::locale(std::locale(), new Comma));
  for (const double value : {0.0, -0.1, 0.1 + 0.2, 1.0 / 3, 100000.0, 1e-30, 1e300}) {
    EXPECT_EQ(read_number(to_text(value)), value);
  }
  EXPECT_EQ(to_text(0.1), "0.1");
  EXPECT_EQ(to_text(100000.0), "100000");
  EXPECT_EQ(as_written(0.03F), 0.03);
  for (const char* text : {"", "-", "1e", "1,5", " 1", "1.2.3", "0x10", "inf", "1e999"}) {
    EXPECT_EQ(read_number(text), std::nullopt) << text;
  }
  std::locale::global(before);
}

TEST(Settings, CommasSeparateSettingsButNotTheirNumbers) {
  const std::string expected = "strength=2 colour-amount=0.5";
  for (const char* text : {"strength=2,colour-amount=0.5", "strength=2, Color_Amount=0.5,"}) {
    EXPECT_EQ(parse("denoise", text).to_string(), expected);
  }
  EXPECT_EQ(parse("smooth-skin", "measurement=skin,1,-2,3e-05,4,5,pores=1").text(kMeasurement),
            "skin,1,-2,3e-05,4,5");
  EXPECT_THROW(parse("denoise", "strength=1,5"), Error);
}

TEST(Settings, AcceptsWhatPeopleType) {
  const Settings settings =
      parse("denoise", "\xEF\xBB\xBF  auto=FALSE\tradius=+4\r\nthreshold=.25 strength=1e0 ");
  EXPECT_EQ(settings.to_string(), "auto=false radius=4 threshold=0.25");
  for (const char* text : {"color-amount=2", "colour_amount = 2", "Colour-Amount =2",
                           " \uFEFFCOLOR_AMOUNT= 2", "measurement= colour-amount\xC2\xA0= 2"}) {
    EXPECT_EQ(parse("Denoise", text).to_string(), "colour-amount=2") << text;
  }
  EXPECT_EQ(parse("extract_edges", "Preset=Coloring_Book").to_string(), "preset=colouring-book");
}

TEST(Settings, RefusalsNameTheCause) {
  EXPECT_EQ(refusal("denoise", "radius=99"),
            "“radius” must be a whole number from 1 to 32, not “99”.");
  EXPECT_EQ(refusal("denoise", "radius=2.5"),
            "“radius” must be a whole number from 1 to 32, not “2.5”.");
  EXPECT_EQ(refusal("denoise", "strength=1,5"),
            "“strength” takes a decimal point, not the comma of “1,5”.");
  EXPECT_EQ(refusal("denoise", "strength=nan"),
            "“strength” must be a number from 0 to 8, not “nan”.");
  EXPECT_EQ(refusal("smooth", "mode={0}"), "“mode” must be one of guided, paper, not “{0}”.");
  EXPECT_EQ(refusal("denoise", "radius 4"), "Settings are written as name=value, not “radius”.");
  EXPECT_TRUE(refusal("denoise", "radios=4").starts_with("There is no setting “radios”."));
  EXPECT_THROW(find_filter("planish:sharpen"), Error);
}

TEST(Settings, APapersParameterIsNeverSilentlyIgnored) {
  EXPECT_EQ(parse("denoise", "radius=4").integer(kAuto), 0);
  EXPECT_EQ(refusal("denoise", "auto=true radius=4"),
            "“radius” has no effect while “auto” is “true”.");

  Settings from_arguments(find_filter("denoise").controls);
  from_arguments.set("radius", 4.0);
  EXPECT_EQ(from_arguments.as_scripted().integer(kAuto), 0);
}

TEST(Settings, APresetReplacesItsParametersAndLeavesTheRest) {
  const Settings settings = parse("smooth", "preset=paper-slow strength=2").resolved();
  EXPECT_EQ(settings.integer(kAuto), 0);
  EXPECT_EQ(settings.integer("step"), 1);
  EXPECT_EQ(settings.get(kStrength), Value(2.0));
}

TEST(Settings, InAScriptAValueBesideAPresetOverridesIt) {
  EXPECT_EQ(parse("enhance-detail", "preset=clarity coarse=1").to_string(), "fine=0.25 coarse=1");
  EXPECT_EQ(parse("enhance-detail", "fine=1 preset=clarity").to_string(), "coarse=1.5");
  EXPECT_EQ(parse("smooth", "preset=paper-slow step=2").to_string(),
            "auto=false mode=paper step=2");
  // A value that it would have anyway changes nothing.
  EXPECT_EQ(parse("remove-texture", "preset=fabric iterations=5").resolved().integer(kAuto), 1);
}

TEST(Settings, InAnEffectASliderThatAPresetHidCountsOnlyOnceTheStyleIsAdjusted) {
  Settings settings = parse("enhance-detail", "preset=clarity");
  settings.set("coarse", 0.25);
  EXPECT_EQ(settings.unstyled().to_string(), "fine=0.25 coarse=1.5");
  settings.set(kAdjustStyle, 1.0);
  EXPECT_EQ(settings.unstyled().to_string(), "fine=0.25 coarse=1.25");
  EXPECT_TRUE(settings.applies(settings.controls()["coarse"]));
}

TEST(Editing, ANewPictureGetsNoViewPlaceOrMeasurementOfTheLast) {
  const Settings last =
      parse("smooth-skin", "size=2 show=mask sample-x=0.5 measurement=skin,1,2,3,4,5");
  ASSERT_NE(chosen_view(last), nullptr);
  EXPECT_TRUE(chosen_view(last)->is_mask);
  EXPECT_EQ(for_a_new_picture(last).to_string(), "size=2");
  // There, Show chooses the picture that is wanted.
  EXPECT_EQ(for_a_new_picture(parse("superpixels", "show=both")).to_string(), "show=both");
}

TEST(Controls, ExpertsComeLastInADialogAndTwinsStandTogether) {
  std::string names;
  for (const Parameter* parameter : find_filter("enhance-detail").controls.in_dialog_order()) {
    names += std::string(parameter->name) + ' ';
  }
  EXPECT_EQ(names,
            "preset adjust-style fine coarse size size-pixels size-unit smoother threshold ");
}

TEST(Measurer, SaysWhatWasFoundOrThatNothingWas) {
  const auto words = [](const char* filter, const std::string& text) {
    const Measurer& measurer = *find_filter(filter).measurer;
    return measurer.describe(measurer.parse(text), 600);
  };
  EXPECT_EQ(words("descreen", "screen,4,0,0,0,0,0"),
            "Printed dots 4 pixels apart: 150 lines per inch, if the scan has 600 ppi.");
  EXPECT_TRUE(words("descreen", "screen,0,0,0,0,0,0").starts_with("No printed dots"));
  EXPECT_EQ(words("smooth", "smooth,2,0.05,0,0"),
            "Texture about 8 pixels across, with a contrast of 5%.");
  const auto noise = [&](float level) {
    return words("denoise", find_filter("denoise").measurer->format(
                                to_floats(NoiseProfile::white(level / 255, 3))));
  };
  EXPECT_EQ(noise(20), "Strong noise (level 20). Its grain is fine.");
  EXPECT_TRUE(noise(0.3F).starts_with("No noise"));
}

TEST(Binding, FieldsGiveKindsAndDefaultsAndChoicesNeedNotFollowTheirEnum) {
  enum class Side { kLeft = 7, kRight = 3 };
  struct Options {
    float amount = 0.1F;
    int count = 2;
    Side side = Side::kRight;
  };
  Binding<Options> binding;
  binding.add_number(&Options::amount, "amount", "", "", {.range = {0, 1}},
                     {binding.when(&Options::side, {Side::kLeft})});
  binding.add_number(&Options::count, "count", "", "", {.range = {0, 9}});
  binding.add_choice(&Options::side, "side", "", "",
                     {{Side::kLeft, "left"}, {Side::kRight, "right"}});
  const Controls controls = binding.controls();
  EXPECT_EQ(controls["amount"].initial, 0.1);
  EXPECT_EQ(controls["count"].kind, Kind::kInteger);
  EXPECT_EQ(controls["side"].initial, 1);
  EXPECT_THROW(Settings::parse(controls, "amount=0.5"), Error);

  const Options options = binding.read(Settings::parse(controls, "amount=0.5 count=4 side=left"));
  EXPECT_EQ(options.amount, 0.5F);
  EXPECT_EQ(options.count, 4);
  EXPECT_EQ(options.side, Side::kLeft);
}

TEST(Settings, AMeasurementOfAnotherKindIsRefused) {
  const Measurer& measurer = *find_filter("remove-texture").measurer;
  EXPECT_EQ(measurer.parse("texture,2.5,0.031,0"), (std::vector<float>{2.5F, 0.031F, 0}));
  for (const char* text :
       {"noise,1,2,3", "texture,1,2", "texture,1,2,3,4", "texture,1,2,inf", "texture,1,2,3x"}) {
    EXPECT_THROW(measurer.parse(text), Error) << text;
  }
}

}  // namespace
}  // namespace planish
