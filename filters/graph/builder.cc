// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/builder.h"

#include "filters/graph/block_cache.h"
#include "filters/image/pointwise.h"

namespace planish {
namespace {

enum class Source { kInput, kMask };

// A coarse block covers much of the picture, all of which a preview's first pixels wait for. So
// there, more of the halo is repeated rather than have a block span over a quarter of the picture.
int cache_block_size(const Stage& stage, const Canvas& canvas) {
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

Stage GraphBuilder::input() const {
  return Stage({canvas_.bounds}, canvas_.colours, CacheKey().add(Source::kInput),
               {.influence = Input::kFillReach,
                .usual_influence = Input::kFillReach,
                .fetch = Input::kFillReach},
               [&input = input_](Rect area, Runner& runner) { return input.opaque(area, runner); });
}

Stage GraphBuilder::mask() const {
  return Stage({canvas_.bounds}, 1, CacheKey().add(Source::kMask), {},
               [&host = host_](Rect area, Runner& runner) -> View {
                 return pointwise(
                     area, runner, [](float value) { return saturate(value); },
                     host.read_mask(area, runner));
               });
}

Stage GraphBuilder::cached(const Stage& stage) {
  const int size = cache_block_size(stage, canvas_);
  // Small blocks serve a preview. A large request gets them joined, and so repeats less.
  const int joined = ceil_div(block_size_for(stage.reach().halo >> stage.grid().level), size);
  return cached(stage, size, joined, /*takes_parts=*/true,
                [&] { return host_.make_store(stage.bounds(), stage.channels()); });
}

Stage GraphBuilder::cached_in_memory(const Stage& stage, int size) {
  return cached(stage, size, 1, /*takes_parts=*/false,
                [&] { return std::make_unique<BlockCache>(size, stage.channels()); });
}

Stage GraphBuilder::cached(const Stage& stage, int size, int joined, bool takes_parts,
                           const std::function<std::unique_ptr<Store>()>& make_store) {
  const int level = stage.grid().level;
  const CacheKey key = stage.key();
  if (!caches_.contains(key)) {
    caches_.emplace(key, std::make_shared<Cache>(Cache{make_store(), Blocks(stage.bounds(), size),
                                                       level, stage.reach(), takes_parts}));
  }
  const std::shared_ptr<Cache>& slot = caches_.at(key);
  slot->wanted = true;

  const Reach reach = {.influence = stage.reach().influence,
                       .usual_influence = stage.reach().usual_influence,
                       .fetch = std::min(stage.reach().fetch + (size << level), kEverywhere)};
  return Stage(stage.grid(), stage.channels(), key, reach,
               [stage, cache = slot, joined, &request = request_](Rect area, Runner& runner) {
                 const Rect wanted = request.cells(1 << cache->level);
                 for (const Rect block : cache->blocks.missing_joined(area, wanted, joined)) {
                   View pixels = stage.read(block, runner);
                   cache->store->write(pixels, runner);
                   cache->blocks.finish(block);
                   if (block == area) return pixels;
                 }
                 return cache->store->read(area, runner);
               });
}

Stage GraphBuilder::cached_if_wide(const Stage& stage) {
  constexpr int kWidestRepeated = 128;
  return (stage.reach().halo >> stage.grid().level) > kWidestRepeated ? cached(stage) : stage;
}

Stage GraphBuilder::rarely_read(const Stage& stage) {
  return {stage.grid(), stage.channels(), stage.key(), stage.reach(),
          [stage, &reads = rare_reads_](Rect area, Runner& runner) {
            reads = reads | area.scaled(1 << stage.grid().level);
            return stage.read(area, runner);
          }};
}

Rect GraphBuilder::influenced(Rect area, const Reach& reach) const {
  const Rect usual = area.grown(reach.usual_influence);
  return (usual & rare_reads_).empty() ? usual : area.grown(reach.influence);
}

Stage GraphBuilder::rebuild(const std::function<Stage()>& make_graph) {
  for (auto& [key, cache] : caches_) cache->wanted = false;
  Stage result = make_graph();
  std::erase_if(caches_, [](const auto& entry) { return !entry.second->wanted; });
  return result;
}

void GraphBuilder::input_changed(Rect area) {
  for (auto& [key, cache] : caches_) {
    const Rect stale = influenced(area, cache->reach).cells(1 << cache->level);
    if (cache->takes_parts) {
      cache->blocks.spoil(stale);
    } else {
      cache->blocks.forget(stale);
    }
  }
}

}  // namespace planish
