// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/papers/pixel_nonlocal.h"

#include <optional>

#include "filters/image/colour.h"
#include "filters/image/tiles.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pixel_shrinkage.h"

namespace planish {
namespace {

// Passes take turns among this many grids, each matched once.
constexpr int kGrids = 2;

PatchGrid shifted(PatchGrid grid, int turn) {
  grid.shift_x = grid.shift_y = turn * (grid.step / 2);
  return grid;
}

}  // namespace

Image nonlocal_pass(const View& image, const PatchGrid& grid, float threshold, Rect area,
                    Runner& runner) {
  const View guide = image.select(0);
  PatchGroups groups(guide, grid, grid.references_for(area, image.rect()), runner);
  groups.match_rows(guide, runner);
  return shrink_pixel_groups(image, groups, {{threshold, threshold, threshold}}, area, runner);
}

float similar_pixel_spread(const View& picture, Runner& runner) {
  const Rect area = picture.rect();
  const View guide = luma(picture, area, runner);
  const PatchGrid grid = PixelGrouping().grid();
  return PatchGroups(guide, grid, grid.references_for(area, area), runner)
      .match_rows(guide, runner);
}

View guided_passes(const View& start, const View& original, const GuidedPasses& passes, Rect area,
                   Runner& runner) {
  const Guidance& guidance = passes.guidance;
  const int reach = passes.grid.reach();
  const Rect all = start.around(area, passes.count * reach);
  View guide = by_tiles(all, original.channels(), 256, 64, runner, [&](Rect tile) {
    return convert(gaussian(original, guidance.guide_blur, tile, runner),
                   with_colour_gain(kUnchanged, guidance.colour_weight), tile, runner);
  });

  const int grid_count = passes.grid.step == 1 ? 1 : kGrids;
  std::array<std::optional<PatchGroups>, kGrids> groups;
  View image = start;
  for (int pass = 0; pass < passes.count; ++pass) {
    const Rect needed = start.around(area, (passes.count - 1 - pass) * reach);
    const int turn = (passes.first + pass) % grid_count;
    if (!groups[turn]) {
      const PatchGrid grid = shifted(passes.grid, turn);
      groups[turn].emplace(guide, grid, grid.references_for(needed, all), runner);
      groups[turn]->match_rows(guide, runner, {.structure_spread = guidance.edge, .patch_step = 2});
      if (pass + 1 == grid_count) guide = {};
    }
    // The two halves of a grid take turns too.
    const bool even = (passes.first + pass) / grid_count % 2 == 0;
    const Shrinkage shrinkage = {.thresholds = {guidance.luma, guidance.chroma, guidance.chroma},
                                 .squares = even ? Squares::kEven : Squares::kOdd};
    image = shrink_pixel_groups(image, *groups[turn], shrinkage, needed, runner);
  }
  return image;
}

}  // namespace planish
