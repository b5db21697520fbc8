// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <cmath>

#include "filters/effects/canny.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(ExtractEdges, DrawsTheFigureOfAMosaicAndNotItsTiles) {
  const Image mosaic = paint(96, 48, 3, [](int, int x, int y) {
    const bool joint = x % 6 == 0 || y % 6 == 0;
    return (x < 51 ? 0.3F : 0.7F) - (joint ? 0.2F : 0);
  });
  for (const std::string show : {"show=lines", "show=gradient"}) {
    const View ink = run("extract-edges", show + " background=black", mosaic);
    EXPECT_LT(mean_of(ink.window({6, 6, 34, 36})), 0.03) << show;
    EXPECT_LT(mean_of(ink.window({60, 6, 30, 36})), 0.03) << show;
    for (int y = 0; y < 48; ++y) EXPECT_GT(8 * mean_of(ink.window({47, y, 8, 1})), 0.9) << show;
  }
}

TEST(ExtractEdges, BackgroundsShowTheSameLines) {
  const Image input = artwork(48, 40, 1);
  const View ink = run("extract-edges", "background=black", input);
  const View transparent = run("extract-edges", "background=transparent", input);
  EXPECT_GT(mean_of(ink), 0.02);
  EXPECT_NEAR(mean_of(run("extract-edges", "", input)), 1 - mean_of(ink), 1e-6);
  EXPECT_EQ(largest_difference(transparent.select(1), ink), 0);
  const Image black_where_drawn =
      paint(ink.rect().width, ink.rect().height, 1,
            [&](int, int x, int y) { return std::lround(255 * *ink.at(0, x, y)) > 0 ? 0 : 1; });
  EXPECT_EQ(largest_difference(transparent.select(0), black_where_drawn), 0);
}

TEST(ExtractEdges, AFaintEdgeIsDrawnOnlyIfItLeadsToAStrongOneHoweverFar) {
  constexpr int kLength = 1500;
  const auto ink_at_start = [](float height_at_end) {
    const Image input = paint(kLength, 12, 1, [&](int, int x, int y) {
      const float nearness = std::clamp((x - kLength + 200) / 150.0F, 0.0F, 1.0F);
      return y < 6 ? 0.3F : 0.45F + nearness * (height_at_end - 0.15F);
    });
    const Filter& filter = find_filter("extract-edges");
    const Settings settings = Settings::parse(
        filter.controls,
        "background=black smoother=denoise size=0.25 threshold=5 measurement=texture,0.8,0,0");
    return mean_of(Rig(filter, settings, input).render({0, 0, 20, 12}));
  };
  EXPECT_GT(ink_at_start(0.5F), 1.0 / 12);
  EXPECT_EQ(ink_at_start(0.15F), 0);
}

TEST(ExtractEdges, HysteresisEqualsAFloodOverTheWholePicture) {
  Random random(3);
  const Image points = paint(280, 140, kEdgeChannels, [&](int, int, int) {
    const float chance = random.uniform();
    return chance < 0.001F ? 1 : chance < 0.39F ? 0.5F : 0;
  });
  Image expected = flat(280, 140, 1, 0);
  std::vector<Rect> open = split(points.rect(), 1, 1);
  std::erase_if(open, [&](Rect pixel) { return *points.at(0, pixel.x, pixel.y) < 1; });
  while (!open.empty()) {
    const Rect pixel = open.back();
    open.pop_back();
    const float strength = *points.at(0, pixel.x, pixel.y);
    if (std::exchange(*expected.at(0, pixel.x, pixel.y), strength) == strength) continue;
    for (const Rect next : split(pixel.grown(1) & points.rect(), 1, 1)) open.push_back(next);
  }

  const Stage edges = linked_edges(Stage({points.rect()}, kEdgeChannels, CacheKey(), Reach(),
                                         [&](Rect area, Runner&) { return points.window(area); }),
                                   0.25F, 0.75F);
  Runner runner;
  for (const Rect piece : split(points.rect(), 97, 71)) {
    EXPECT_EQ(largest_difference(edges.read(piece, runner).select(0), expected), 0);
  }
}

}  // namespace
}  // namespace planish::test
