// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/stage.h"

#include <numeric>

namespace planish {
namespace {

// `reach` of the input's stage, as seen from a stage at `level` that reads `margin` around it.
int extend(int reach, const Stage& input, int margin, int level) {
  const int input_level = input.grid().level;
  // A coarser pixel sticks out past the finer ones in it.
  const std::int64_t pixels = std::int64_t{margin} + (input_level > level ? 1 : 0);
  return static_cast<int>(std::min<std::int64_t>(reach + (pixels << input_level), kEverywhere));
}

Stage reading(const std::vector<StageInput>& inputs, Grid grid, int channels, CacheKey key,
              Stage::Read read) {
  key.add(grid).add(channels);
  Reach reach;
  for (const StageInput& input : inputs) {
    key.add(input.stage.key()).add(input.margin);
    const auto widen = [&](int Reach::*field) {
      reach.*field = std::max(
          reach.*field, extend(input.stage.reach().*field, input.stage, input.margin, grid.level));
    };
    widen(&Reach::influence);
    widen(&Reach::fetch);
    if (input.use != Use::kRare) widen(&Reach::usual_influence);
    if (input.use == Use::kPlain) widen(&Reach::halo);
  }
  return {grid, channels, key, reach, std::move(read)};
}

View read_around(const StageInput& input, Rect area, int level, Runner& runner) {
  const Rect cells = area.cells(1 << (input.stage.grid().level - level));
  return input.stage.read(cells.grown(input.margin), runner);
}

Stage::Read with_stages(const std::vector<StageInput>& inputs, const Stage::Compute& compute) {
  std::vector<Stage> stages;
  stages.reserve(inputs.size());
  for (const StageInput& input : inputs) stages.push_back(input.stage);
  return [stages, compute](Rect area, Runner& runner) { return compute(stages, area, runner); };
}

}  // namespace

Stage::Stage(Grid grid, int channels, const std::vector<StageInput>& inputs, const Compute& compute)
    : Stage(reading(inputs, grid, channels, compute.key(), with_stages(inputs, compute))) {}

Stage::Stage(Grid grid, int channels, CacheKey key, Reach reach, Read read)
    : grid_(grid),
      channels_(channels),
      key_(key),
      reach_(reach),
      read_(std::make_shared<const Read>(std::move(read))) {}

Stage derive(const StageInput& input, int channels, const Kernel& kernel) {
  return derive_on(input.stage.grid(), input, channels, kernel);
}

Stage derive_on(const Grid& grid, const StageInput& input, int channels, const Kernel& kernel) {
  return reading({input}, grid, channels, kernel.key(), [=](Rect area, Runner& runner) {
    return kernel(read_around(input, area, grid.level, runner), area, runner);
  });
}

Stage combine(const std::vector<StageInput>& inputs, int channels, const MultiKernel& kernel) {
  const Grid grid = inputs.front().stage.grid();
  // Widest first: the window of the input that it fetches then serves the others too.
  std::vector<std::size_t> order(inputs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto halo = [&](std::size_t i) {
    return extend(inputs[i].stage.reach().halo, inputs[i].stage, inputs[i].margin, grid.level);
  };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return halo(a) > halo(b); });

  return reading(inputs, grid, channels, kernel.key(), [=](Rect area, Runner& runner) {
    std::vector<View> views(inputs.size());
    for (const std::size_t i : order) views[i] = read_around(inputs[i], area, grid.level, runner);
    return kernel(views, area, runner);
  });
}

}  // namespace planish
