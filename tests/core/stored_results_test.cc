// SPDX-License-Identifier: LGPL-3.0-or-later

// Every filter, option and preset must keep giving the result that it was released with.
//
// A case that fails prints its line for tests/promises/results.inc. Replace a line only for an
// automatic result that has been shown to come nearer the truth, or after copying it to
// released.inc.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/cases.h"
#include "tests/support/run.h"
#include "tests/support/sketch.h"

namespace planish::test {
namespace {

struct Stored {
  std::string filter;
  std::string settings;
  Sketch sketch;
};

const std::vector<Stored> kStored = {
#include "tests/promises/results.inc"
};

const std::vector<Stored> kReleased = {
#include "tests/promises/released.inc"
};

class StoredResults : public testing::TestWithParam<const Filter*> {
 protected:
  Sketch render(const Settings& settings) const {
    Rig rig(filter, settings, input);
    rig.host.mask = input.select(0);
    return sketch_of(rig.render());
  }

  // In levels of 255.
  double tolerance(const Settings& settings) const {
    const Traits& traits = traits_of(filter);
    const bool rematches =
        traits.rematching != nullptr &&
        settings.resolved().to_string().find(traits.rematching) != std::string::npos;
    return rematches ? 0.15 : traits.tolerance;
  }

  testing::AssertionResult is_unchanged(const Settings& settings) const {
    const Sketch sketch = render(settings);
    const auto stored = std::find_if(kStored.begin(), kStored.end(), [&](const Stored& each) {
      return each.filter == filter.name && each.settings == settings.to_string();
    });
    const double change = stored != kStored.end() ? distance(sketch, stored->sketch) : HUGE_VAL;
    if (change <= tolerance(settings)) return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << "off by " << change << " levels; now:\n{\"" << filter.name << "\", \""
           << settings.to_string() << "\",\n {" << to_text(sketch) << "}},\n";
  }

  const Filter& filter = *GetParam();
  // Long enough for every filter to work on reduced copies, and to span several blocks.
  const Image input = with_work_for(filter, panorama(2560, 96));
};

INSTANTIATE_TEST_SUITE_P(Promises, StoredResults, testing::ValuesIn(released_filters()),
                         [](const auto& info) { return test_name(*info.param); });

TEST_P(StoredResults, HoldForEveryOptionAndPreset) {
  for (const auto& variants : {main_variants(filter), preset_variants(filter)}) {
    for (const Settings& settings : variants) EXPECT_TRUE(is_unchanged(settings));
  }
}

TEST_P(StoredResults, MadeQuickerAreWithin45DecibelsOfTheirRelease) {
  for (const Stored& released : kReleased) {
    if (released.filter != filter.name) continue;
    const Sketch now = render(Settings::parse(filter.controls, released.settings));
    EXPECT_GT(20 * std::log10(255 / distance(now, released.sketch)), 45) << released.settings;
  }
}

// The defaults and the papers' own filters, which between them run every kernel.
TEST_P(StoredResults, HoldOnEveryTarget) {
  for (const Settings& settings : main_variants(filter)) {
    const std::string text = settings.to_string();
    if (!text.empty() && text != "auto=false" && !text.ends_with("mode=paper")) continue;
    for_each_target([&](const char* target) { EXPECT_TRUE(is_unchanged(settings)) << target; });
  }
}

TEST_P(StoredResults, WouldShowAParameterThatIsFivePercentOff) {
  std::map<std::string, Sketch> unchanged;
  for (const Parameter& parameter : filter.controls.parameters()) {
    if (parameter.kind != Kind::kReal || parameter.initial == 0) continue;
    Settings settings = enabling(filter, parameter);
    const auto [before, is_new] = unchanged.try_emplace(settings.to_string());
    if (is_new) before->second = render(settings);
    settings.set(parameter.name, 1.05 * parameter.initial);
    const double change = distance(render(settings), before->second);
    // A size that is rounded to whole pixels may make no difference.
    const bool is_rounded = change < 1e-4 && std::string_view(parameter.name).starts_with("size");
    EXPECT_TRUE(change > 1.5 * tolerance(settings) || is_rounded)
        << parameter.name << ' ' << change;
  }
}

}  // namespace
}  // namespace planish::test
