#include "filters/graph/scene.h"

#include "filters/graph/block_cache.h"
#include "filters/image/pointwise.h"

namespace planish {

namespace {

// A coarse block covers much of the picture, all of which a preview's first pixels wait for. So
// there, more of the halo is repeated rather than have a block span over a quarter of the picture.
int kept_block_size(const Stage& stage, const Canvas& canvas) {
  constexpr int kUnit = 128;
  // No border limits what the blocks of an endless input add to the area that must be fetched.
  if (canvas.endless()) return kUnit;
  constexpr int kSidesPerHalo = 6;
  const int level = stage.grid().level;
  const int halo = std::min(stage.reach().halo >> level, 1024);
  if (level == 0) return block_size_for(halo);
  const int quarter = std::max(stage.bounds().width, stage.bounds().height) / 4;
  return std::clamp(round_up(std::min(kSidesPerHalo * halo, quarter), kUnit), 2 * kUnit, 6 * kUnit);
}

}  // namespace

Stage Scene::input() const {
  return Stage::source(
      {canvas_.bounds}, canvas_.colours, Recipe("input"),
      {.influence = Input::kFillReach, .fetch = Input::kFillReach},
      [&input = input_](Rect area, Runner& runner) { return input.opaque(area, runner); });
}

Stage Scene::mask() const {
  return Stage::source({canvas_.bounds}, 1, Recipe("mask"), {},
                       [&host = host_](Rect area, Runner& runner) -> View {
                         return pointwise(
                             area, runner, [](float value) { return saturate(value); },
                             host.read_mask(area, runner));
                       });
}

Stage Scene::keep(const Stage& stage) {
  const int size = kept_block_size(stage, canvas_);
  // Small blocks serve a preview. A large request gets them joined, and so repeats less.
  const int joined = ceil_div(block_size_for(stage.reach().halo >> stage.grid().level), size);
  return keep(stage, size, joined,
              [&] { return host_.make_store(stage.bounds(), stage.channels()); });
}

Stage Scene::keep_in_memory(const Stage& stage, int size) {
  return keep(stage, size, 1, [&] { return std::make_unique<BlockCache>(size, stage.channels()); });
}

Stage Scene::keep(const Stage& stage, int size, int joined,
                  const std::function<std::unique_ptr<Store>()>& make_store) {
  const int level = stage.grid().level;
  const std::uint64_t key = stage.recipe().key();
  if (!kept_.contains(key)) {
    kept_.emplace(key, std::make_shared<Kept>(Kept{make_store(), Blocks(stage.bounds(), size),
                                                   level, stage.reach().influence}));
  }
  const std::shared_ptr<Kept>& slot = kept_.at(key);
  slot->wanted = true;

  const Reach reach = {.influence = stage.reach().influence,
                       .fetch = std::min(stage.reach().fetch + (size << level), kEverywhere)};
  return Stage::source(
      stage.grid(), stage.channels(), stage.recipe(), reach,
      [stage, kept = slot, joined, &request = request_](Rect area, Runner& runner) {
        const Rect wanted = request.cells(1 << kept->level);
        for (const Rect block : kept->blocks.missing_joined(area, wanted, joined)) {
          View pixels = stage.read(block, runner);
          kept->store->write(pixels, runner);
          kept->blocks.finish(block);
          if (block == area) return pixels;
        }
        return kept->store->read(area, runner);
      });
}

Stage Scene::limit_halo(const Stage& stage) {
  constexpr int kWidestRepeated = 128;
  return (stage.reach().halo >> stage.grid().level) > kWidestRepeated ? keep(stage) : stage;
}

void Scene::begin_graph(std::vector<float> measurement) {
  measurement_ = std::move(measurement);
  for (auto& [key, kept] : kept_) kept->wanted = false;
}

void Scene::end_graph() {
  std::erase_if(kept_, [](const auto& entry) { return !entry.second->wanted; });
}

void Scene::input_changed(Rect area) {
  for (auto& [key, kept] : kept_) {
    kept->blocks.forget(area.grown(kept->influence).cells(1 << kept->level));
  }
}

}  // namespace planish
