// SPDX-License-Identifier: LGPL-3.0-or-later

// Presets survive being edited by hand, or the message names the line.
#include <gtest/gtest.h>

#include "filters/settings/messages.h"
#include "plugin/files/presets/preset_text.h"

namespace planish::test {
namespace {

// The steps of the preset "Old", or why there are none.
std::string steps_in(std::string_view text) {
  try {
    std::string steps;
    for (const PresetText::Item& item : PresetText(text).items("Old")) {
      steps.append(item.is_on ? "" : "!").append(item.steps).append(";");
    }
    return steps;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Presets, MeanTheSameHoweverTheyAreLaidOut) {
  const std::string plain = "[Old]\nsteps=denoise strength=2;!descreen;smooth;\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : plain) utf16 += {letter, '\0'};
  for (const std::string& text : std::vector<std::string>{
           plain, utf16, "\xEF\xBB\xBF" + plain,
           "; mine\r\n[Old]\r\n; for prints\r\nsteps=denoise strength=2;!descreen;smooth\r\n",
           "[Old]\rsteps=denoise strength=2;!descreen;smooth\r",
           " [ Old ] # prints\n\tSteps = denoise strength = 2 ; ! descreen ;; smooth ; # all\n",
           "[Old]\nsteps=denoise strength=2;\n  !descreen;\n  smooth;\n[New]\nsteps=cartoon",
           "[Old]\nsteps=\n  denoise\n    strength=2\n\n  # not yet\n  !descreen\n  smooth\n",
           "[Old]\nsteps=denoise \\\nstrength=2;!descreen;\n;cartoon;\nsmooth",
           "[Old]\nsteps=denoise\xC2\xA0strength=2;!descreen;smooth\n[Broken]\nnonsense\n"}) {
    EXPECT_EQ(steps_in(text), "denoise strength=2;!descreen;smooth;") << text;
  }
}

TEST(Presets, WhatMightHideAStepIsRefusedWithItsLine) {
  for (const char* text :
       {"[Old]\nsteps=denoise;\nsteps=smooth;", "[Old]\nsteps=denoise;\n[Old]\nsteps=smooth;",
        "[Old]\n\nstep=denoise;", "[Old]\nsteps=denoise\n  ;smooth", "\n\nsteps=denoise;\n[Old]",
        "[Old]\nsteps=denoise;\nsteps = smooth\n[New]", "\n\n[Old]\nsteps=;\n"}) {
    EXPECT_TRUE(steps_in(text).starts_with("Line 3: ")) << steps_in(text);
  }
  const PresetText::Item wrapped =
      PresetText("[Old]\nsteps=smooth;\ndenoise\nx=1").items("Old").at(1);
  EXPECT_EQ(std::pair(wrapped.first_line, wrapped.last_line), std::pair(3, 4));
}

TEST(Presets, SavingKeepsCommentsAndOtherPresetsAsTheyWere) {
  const std::string others = "; mine\r\n[Web]\r\nsteps = cartoon\r\n  smooth\r\n";
  const PresetText text(others + "[Old]\r\nsteps=denoise;\r\n  smooth;\r\n# why\r\n");
  EXPECT_EQ(text.with("Old", {{"descreen", false}, {"pencil"}}),
            others + "[Old]\r\nsteps=!descreen;pencil;\r\n# why\r\n");
  EXPECT_EQ(text.with("Old", {}), others + "# why\r\n");
  EXPECT_EQ(PresetText(text.with("A [b]", {{"pencil"}})).names(),
            (std::vector<std::string>{"Web", "Old", "A [b]"}));
}

}  // namespace
}  // namespace planish::test
