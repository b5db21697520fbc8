// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/suggestion.h"

#include <gtest/gtest.h>

#include "filters/kernels/gaussian.h"
#include "tests/support/damage.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

View clean() {
  Runner runner;
  const Image hard = artwork(256, 256);
  return gaussian(hard, 0.7F, hard.rect(), runner);
}

std::string advice_on(const View& picture) {
  const Filter& filter = find_filter("descreen");
  Rig rig(filter, Settings(filter.controls), picture);
  Suggestion suggestion;
  rig.job.look_at_input([&](Sampler& sampler) { suggestion = suggest(sampler); }, rig.runner);
  return suggestion.words.append(": ").append(to_string(suggestion.steps));
}

TEST(Suggestion, NamesEachTroubleAndItsFilter) {
  EXPECT_EQ(advice_on(with_noise(clean(), 0.08F)), "Strong noise: denoise-nonlocal");
  EXPECT_EQ(advice_on(as_jpeg(clean(), 25)), "JPEG artefacts: repair-jpeg");
  EXPECT_EQ(advice_on(as_halftone(clean(), {5})), "Printed dots or moiré: descreen");
  EXPECT_EQ(advice_on(with_dust(clean(), 4, 50)), "Dust or specks: remove-specks");
}

TEST(Suggestion, DustGoesBeforeNoise) {
  EXPECT_EQ(advice_on(with_dust(with_noise(clean(), 0.025F), 4, 50)),
            "Dust or specks, and moderate noise: remove-specks denoise-nonlocal");
}

TEST(Suggestion, StarsAreNoDust) {
  EXPECT_EQ(advice_on(with_dust(with_noise(flat(256, 256, 3, 0.1F), 0.025F), 3, 30)),
            "Moderate noise: denoise-nonlocal");
}

TEST(Suggestion, ACleanAnEmptyAndATinyPictureNeedNothing) {
  EXPECT_EQ(advice_on(clean()), "Nothing to clean up: ");
  EXPECT_EQ(advice_on(with_alpha(clean(), [](int, int) { return 0.0F; })), "Nothing to clean up: ");
  EXPECT_EQ(advice_on(flat(1, 1, 1, 0.5F)), "Nothing to clean up: ");
}

}  // namespace
}  // namespace planish::test
