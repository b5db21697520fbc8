// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <set>

#include "filters/effects/slic.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(Superpixels, CellsFollowTheShapesUnderATexture) {
  const auto slope = [](int, int x, int y) { return 3 * x + y < 170 ? 0.35F : 0.65F; };
  const Image truth = paint(96, 64, 3, slope);
  const Image input = with_noise(with_weave(truth, 4, 0.1F), 0.02F);
  // The first are found at full size, the second in a reduced copy.
  for (const int across : {9, 3}) {
    const View result = run("superpixels", "cells=" + std::to_string(across), input);
    EXPECT_GT(psnr_between(result, truth), 30) << across;
    std::set<float> colours;
    for (int y = 0; y < 64; ++y) colours.insert(result.row(0, y), result.row(0, y) + 96);
    EXPECT_NEAR(colours.size(), across * across * 2.0 / 3, across / 3.0) << across;
  }
}

TEST(Superpixels, OutlinesLieWhereTheColoursChange) {
  const Image input = with_noise(artwork(64, 48, 1), 0.01F);
  const View colours = run("superpixels", "cells=4", input);
  const View outlined = run("superpixels", "cells=4 show=outlines", input);
  for (int y = 2; y < 46; ++y) {
    for (int x = 2; x < 62; ++x) {
      if (*colours.at(0, x, y) != *colours.at(0, x + 1, y)) {
        ASSERT_LT(*outlined.at(0, x, y), *input.at(0, x, y) * 0.6);
      } else if (deviation_of(colours.window(Rect{x, y, 1, 1}.grown(2))) == 0) {
        ASSERT_EQ(*outlined.at(0, x, y), *input.at(0, x, y));
      }
    }
  }
}

TEST(Superpixels, APartIsSegmentedAsInTheWhole) {
  const Image input = with_noise(artwork(260, 24, 1), 0.2F);
  const Lattice lattice(input.rect(), 4.4F);
  Runner runner;
  const Rect part = {120, 0, 10, 24};
  const Segmentation whole(input, lattice, 0.01F, input.rect(), runner);
  const Segmentation alone(input.window(input.around(part, Segmentation::reach(lattice))), lattice,
                           0.01F, part, runner);
  for (const Rect pixel : split(alone.labelled(), 1, 1)) {
    ASSERT_EQ(alone.superpixels()[alone.label(pixel.x, pixel.y)].colour,
              whole.superpixels()[whole.label(pixel.x, pixel.y)].colour);
  }
}

}  // namespace
}  // namespace planish::test
