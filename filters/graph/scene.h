#pragma once

#include <map>

#include "filters/graph/blocks.h"
#include "filters/graph/input.h"
#include "filters/graph/stage.h"

namespace planish {

/// What a filter builds its graph from. It outlives the graph, and with it the kept stages.
class Scene {
 public:
  Scene(Host& host, const Canvas& canvas, Input& input)
      : host_(host), canvas_(canvas), input_(input) {}

  const Canvas& canvas() const { return canvas_; }

  /// The picture's colours, opaque and finite.
  Stage input() const;

  /// The mask of a filter that takes one, from 0 to 1.
  Stage mask() const;

  /// The values from the filter's Measurer, or from its `measurement` parameter. Empty if the
  /// settings need none, or the filter measures each place by itself.
  const std::vector<float>& measurement() const { return measurement_; }

  /// The same picture, computed once in blocks and stored. It survives a change of settings that
  /// leaves its recipe alone, and later stages do not repeat its halo.
  Stage keep(const Stage& stage);

  /// The same in working memory and in blocks of `size`, for a stage so coarse that the host's
  /// storage would cost more than it holds.
  Stage keep_in_memory(const Stage& stage, int size);

  /// keep(), if the stage's halo has grown so wide that repeating it would cost more than storing.
  Stage limit_halo(const Stage& stage);

  /// Starts a new graph; end_graph() then frees the kept stages that it did not ask for.
  void begin_graph(std::vector<float> measurement);
  void end_graph();

  void input_changed(Rect area);

  /// The whole of what is being rendered. Kept stages may compute any of it ahead of time.
  void set_request(Rect request) { request_ = request; }

 private:
  struct Kept {
    std::unique_ptr<Store> store;
    Blocks blocks;
    int level;
    int influence;
    bool wanted = false;
  };

  Stage keep(const Stage& stage, int size, int joined,
             const std::function<std::unique_ptr<Store>()>& make_store);

  Host& host_;
  Canvas canvas_;
  Input& input_;
  std::vector<float> measurement_;
  Rect request_;
  std::map<std::uint64_t, std::shared_ptr<Kept>> kept_;
};

}  // namespace planish
