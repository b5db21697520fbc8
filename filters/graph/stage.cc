#include "filters/graph/stage.h"

#include <numeric>

namespace planish {
namespace {

int extend(int reach, const Need& need, int level) {
  const int need_level = need.stage.grid().level;
  // A coarser pixel sticks out past the finer ones in it.
  const std::int64_t margin = std::int64_t{need.margin} + (need_level > level ? 1 : 0);
  return static_cast<int>(std::min<std::int64_t>(reach + (margin << need_level), kEverywhere));
}

}  // namespace

Recipe::Recipe(std::string_view name, const std::vector<float>& values) {
  add(name.data(), name.size());
  add(values.data(), values.size() * sizeof(float));
}

// FNV-1a.
void Recipe::add(const void* bytes, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    key_ = (key_ ^ static_cast<const unsigned char*>(bytes)[i]) * 0x100000001b3;
  }
}

Stage::Stage(Grid grid, int channels, Recipe recipe, const std::vector<Need>& needs,
             Compute compute)
    : grid_(grid),
      channels_(channels),
      recipe_(recipe),
      compute_(std::make_shared<const Compute>(std::move(compute))) {
  for (const Need& need : needs) {
    const std::uint64_t key = need.stage.recipe().key();
    recipe_.add(&key, sizeof key);
    const Reach& inner = need.stage.reach();
    const Need widest = {need.stage, need.margin + need.cheap_margin};
    reach_.influence = std::max(reach_.influence, extend(inner.influence, widest, grid.level));
    reach_.fetch = std::max(reach_.fetch, extend(inner.fetch, widest, grid.level));
    reach_.halo = std::max(reach_.halo, extend(inner.halo, need, grid.level));
  }
}

Stage Stage::source(Grid grid, int channels, Recipe recipe, Reach reach, Compute compute) {
  Stage stage(grid, channels, recipe, {}, std::move(compute));
  stage.reach_ = reach;
  return stage;
}

Stage derive(const Need& input, int channels, Recipe recipe, Derive compute) {
  return {input.stage.grid(),
          channels,
          recipe,
          {input},
          [input, compute = std::move(compute)](Rect area, Runner& runner) {
            return compute(input.stage.read(area.grown(input.margin), runner), area, runner);
          }};
}

Stage combine(const std::vector<Need>& inputs, int channels, Recipe recipe, Combine compute) {
  const Grid grid = inputs.front().stage.grid();
  // Widest first: the window of the input that it fetches then serves the others too.
  std::vector<std::size_t> order(inputs.size());
  std::iota(order.begin(), order.end(), 0);
  const auto halo = [&](std::size_t i) {
    return extend(inputs[i].stage.reach().halo, inputs[i], grid.level);
  };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return halo(a) > halo(b); });

  return {grid, channels, recipe, inputs,
          [inputs, order, grid, compute = std::move(compute)](Rect area, Runner& runner) {
            std::vector<View> views(inputs.size());
            for (const std::size_t i : order) {
              const Stage& stage = inputs[i].stage;
              const Rect cells = area.cells(1 << (stage.grid().level - grid.level));
              views[i] = stage.read(cells.grown(inputs[i].margin), runner);
            }
            return compute(views, area, runner);
          }};
}

}  // namespace planish
