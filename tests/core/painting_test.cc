// SPDX-License-Identifier: LGPL-3.0-or-later

// What a brush stroke under an effect, or a move of its slider, costs.
#include <gtest/gtest.h>

#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

TEST(Blocks, OnlyTheSpoiltPartOfABlockIsMissing) {
  Blocks blocks({0, 0, 200, 100}, 100);
  blocks.finish({0, 0, 200, 100});
  blocks.spoil({90, 10, 20, 5});
  EXPECT_EQ(blocks.missing({0, 0, 200, 100}),
            (std::vector<Rect>{{90, 10, 10, 5}, {100, 10, 10, 5}}));
  EXPECT_EQ(blocks.missing_joined({0, 0, 200, 100}, {0, 0, 200, 100}, 2).size(), 2);
  EXPECT_TRUE(blocks.missing({0, 50, 200, 50}).empty());
  blocks.finish({90, 10, 10, 5});
  EXPECT_EQ(blocks.missing({0, 0, 200, 100}).size(), 1);
}

// Checks that nothing else changes, and returns what the stroke made stale.
Rect stale_after_stroke(const Image& input) {
  const Filter& filter = find_filter("denoise-nonlocal");
  Rig rig(filter, Settings(filter.controls), input);
  Image patched = copy_of(rig.render());
  const Rect stroke = {1400, 10, 12, 12};
  Image painted = copy_of(input);
  painted.paste(Image(stroke, 1, 1.0F));
  rig.host.pixels = painted;
  const Rect stale = rig.job.input_changed(stroke);
  patched.paste(rig.render(stale));
  EXPECT_TRUE(same_bits(patched, rig.render()));
  // A fresh job gathers its evidence with the stroke.
  EXPECT_GT(psnr_between(patched, run("denoise-nonlocal", "", painted)), 70);
  return stale;
}

TEST(Painting, ReachesAlongTheRowsOnlyWhereTheyAreBanded) {
  const Image noisy = with_noise(flat(3600, 96, 1, 0.4F), 0.02F);
  const Image rows = with_noise(flat(1, 96, 1, 0.0F), 0.02F, 5);
  const Image banded =
      paint(3600, 96, 1, [&](int, int x, int y) { return *noisy.at(0, x, y) + *rows.at(0, 0, y); });
  EXPECT_GT(stale_after_stroke(banded).width, stale_after_stroke(noisy).width + 400);
}

TEST(Painting, TheEvidenceIsGatheredAgainOnceMuchOfItIsNew) {
  const Filter& filter = find_filter("denoise");
  Image picture = with_noise(flat(3600, 64, 1, 0.4F), 0.02F);
  Rig rig(filter, Settings(filter.controls), picture);
  int strokes = 0;
  for (Rect stale; stale != picture.rect(); ++strokes) {
    ASSERT_LT(strokes, 30);
    rig.render();
    const Rect stroke = {100 * strokes, 0, 32, 32};
    picture.paste(Image(stroke, 1, 1.0F));
    rig.host.pixels = picture;
    stale = rig.job.input_changed(stroke);
  }
  EXPECT_GT(strokes, 5);
  EXPECT_TRUE(same_bits(rig.render(), run("denoise", "", picture)));
}

TEST(Effects, TheLastStepsSlidersNeitherSmoothNorMeasureAgain) {
  const Image input = busy_picture(96, 64);
  const Rect corner = {0, 0, 8, 8};
  for (const auto& [name, change] : {std::pair{"enhance-detail", "fine=3 coarse=0.2"},
                                     {"tone-map", "compression=2 detail=2 exposure=1"},
                                     {"extract-edges", "threshold=2 line-width=5"},
                                     {"cartoon", "levels=3 lines=0.9 saturation=2"},
                                     {"pencil", "lines=2 shading=2 seed=5"},
                                     {"superpixels", "show=both"},
                                     {"smooth-region", "region=subject extent=0.5"}}) {
    const Filter& filter = find_filter(name);
    Rig rig(filter, Settings(filter.controls), input);
    rig.render();
    rig.host.touched = {};
    rig.job.configure(Settings::parse(filter.controls, change));
    rig.render(corner);
    EXPECT_EQ(rig.host.touched, corner) << name;
  }
}

}  // namespace
}  // namespace planish::test
