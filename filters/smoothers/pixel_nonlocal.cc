#include "filters/smoothers/pixel_nonlocal.h"

#include <optional>

#include "filters/image/colour.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pixel_shrinkage.h"
#include "filters/smoothers/colour_stages.h"

namespace planish {
namespace {

PatchGrid grid_of(const PixelGrouping& grouping) {
  return {.patch = grouping.patch,
          .step = std::min(grouping.step, grouping.patch),
          .search_radius = grouping.search / 2};
}

Stage printed_pass(const Stage& input, const PatchGrid& grid, float threshold) {
  Recipe recipe = Recipe::of("printed-nonlocal", grid);
  recipe.add(&threshold, sizeof threshold);
  return derive({input, grid.reach()}, input.channels(), recipe,
                [grid, threshold](const View& image, Rect area, Runner& runner) {
                  const View guide = image.select(0);
                  PatchGroups groups(guide, grid, grid.references_for(area, image.rect()), runner);
                  groups.match_rows(guide, runner);
                  return shrink_pixel_groups(image, groups, {{threshold, threshold, threshold}},
                                             area, runner);
                });
}

// Passes take turns among this many grids, each matched once.
constexpr int kGrids = 2;

PatchGrid shifted(PatchGrid grid, int turn) {
  grid.shift_x = grid.shift_y = turn * (grid.step / 2);
  return grid;
}

struct GuidedPasses {
  PatchGrid grid;
  Guidance guidance;
  int first;
  int count;
};

View run_guided(const View& start, const View& original, const GuidedPasses& passes, Rect area,
                Runner& runner) {
  const Guidance& guidance = passes.guidance;
  const int reach = passes.grid.reach();
  const Rect all = start.around(area, passes.count * reach);
  const View guide = convert(gaussian(original, guidance.guide_blur, all, runner),
                             with_colour_gain(kUnchanged, guidance.colour_weight), all, runner);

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
    }
    // Groups overlap sixteenfold, so half of them smooth as well as all. The halves take turns too.
    const bool even = (passes.first + pass) / grid_count % 2 == 0;
    const Shrinkage shrinkage = {
        .thresholds = {guidance.luma, guidance.chroma, guidance.chroma},
        .squares = even ? Shrinkage::Squares::kEven : Shrinkage::Squares::kOdd};
    image = shrink_pixel_groups(image, *groups[turn], shrinkage, needed, runner);
  }
  return image;
}

}  // namespace

Stage printed_nonlocal(Scene& scene, const Stage& input, const PixelGrouping& grouping,
                       float threshold) {
  Stage image = converted(input, kToYCbCr);
  for (int pass = 0; pass < grouping.iterations; ++pass) {
    image = printed_pass(scene.limit_halo(image), grid_of(grouping), threshold);
  }
  return converted(image, inverse(kToYCbCr));
}

float similar_pixel_spread(const View& picture, Runner& runner) {
  const Rect area = picture.rect();
  const View guide = luma(picture, area, runner);
  const PatchGrid grid = grid_of({});
  return PatchGroups(guide, grid, grid.references_for(area, area), runner)
      .match_rows(guide, runner);
}

Stage guided_nonlocal(Scene& scene, const Stage& input, const PixelGrouping& grouping,
                      const Guidance& guidance) {
  // Passes that share their groups also share one halo, which this bounds.
  constexpr int kWidestHalo = 176;
  const PatchGrid grid = grid_of(grouping);
  const int most_passes = kWidestHalo / grid.reach();

  const Stage original = converted(input, kToOpponent);
  Stage image = original;
  for (int first = 0; first < grouping.iterations; first += most_passes) {
    const GuidedPasses passes = {grid, guidance, first,
                                 std::min(most_passes, grouping.iterations - first)};
    const int reach = passes.count * grid.reach();
    std::vector<Need> needs = {{original, reach + gaussian_reach(guidance.guide_blur)}};
    if (first > 0) needs.push_back({scene.keep(image), reach});
    image = combine(needs, input.channels(), Recipe::of("guided-nonlocal", passes),
                    [passes](const std::vector<View>& inputs, Rect area, Runner& runner) {
                      return run_guided(inputs.back(), inputs.front(), passes, area, runner);
                    });
  }
  return converted(image, inverse(kToOpponent));
}

}  // namespace planish
