// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <map>

#include "filters/graph/blocks.h"
#include "filters/graph/input.h"
#include "filters/graph/stage.h"

namespace planish {

/// Gives a filter the stages that its graph starts from, and caches stages for it. It outlives each
/// graph, so a cached stage that the next settings build again keeps its pixels.
class GraphBuilder {
 public:
  GraphBuilder(Host& host, const Canvas& canvas, Input& input)
      : host_(host), canvas_(canvas), input_(input) {}

  const Canvas& canvas() const { return canvas_; }

  /// The picture's colours, opaque and finite.
  Stage input() const;

  /// The mask of a filter that takes one: one channel, from 0 to 1.
  Stage mask() const;

  /// The same pixels as `stage`, computed once in blocks and held in the host's storage. Stages
  /// that read it do not repeat its halo, and a slider that only acts later does not recompute it.
  Stage cached(const Stage& stage);

  /// The same in working memory and in blocks of `size`, for a stage so coarse that the host's
  /// storage would cost more than it holds.
  Stage cached_in_memory(const Stage& stage, int size);

  /// cached(), if the stage's halo has grown so wide that repeating it would cost more than
  /// storing.
  Stage cached_if_wide(const Stage& stage);

  /// cached(), for a stage that only a slider would make anyone read twice: not in a single pass.
  Stage cached_for_sliders(const Stage& stage) { return is_single_pass_ ? stage : cached(stage); }

  /// The same pixels as `stage`, for an input that is Use::kRare. While nothing has read it near a
  /// brush stroke, its margin does not widen what the stroke makes stale.
  Stage rarely_read(const Stage& stage);

  /// The pixels of the input within which a stage of this `reach` depends on `area` of it.
  Rect influenced(Rect area, const Reach& reach) const;

  /// Returns the graph that `make_graph` builds, and frees the caches that it did not ask for.
  Stage rebuild(const std::function<Stage()>& make_graph);

  /// Forgets the cached blocks that depended on `area` of the input.
  void input_changed(Rect area);

  /// Names the whole area that is being rendered. Caches may compute any of it ahead of time.
  void set_request(Rect request) { request_ = request; }

  /// See Job::set_single_pass().
  bool is_single_pass() const { return is_single_pass_; }
  void set_single_pass(bool is_single_pass) { is_single_pass_ = is_single_pass; }

 private:
  struct Cache {
    std::unique_ptr<Store> store;
    Blocks blocks;
    int level;
    Reach reach;
    bool takes_parts;
    bool wanted = false;
  };

  Stage cached(const Stage& stage, int size, int joined, bool takes_parts,
               const std::function<std::unique_ptr<Store>()>& make_store);

  Host& host_;
  Canvas canvas_;
  Input& input_;
  Rect request_;
  bool is_single_pass_ = false;
  // The bounding box of all reads of rarely_read() stages, in pixels of the input.
  Rect rare_reads_;
  std::map<CacheKey, std::shared_ptr<Cache>> caches_;
};

}  // namespace planish
