#include <gtest/gtest.h>

#include "filters/catalogue/catalogue.h"
#include "filters/settings/binding.h"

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
  EXPECT_EQ(refusal("smooth", "preset=paper-slow step=2"),
            "“step” has no effect while “preset” is “paper-slow”.");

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
