// A filter is a small graph of stages, each a picture that computes any area on demand. A stage
// names what it reads and how far, so a filter's reach and its cache keys follow from the graph.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <vector>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The reach of a step that may read anywhere.
inline constexpr int kEverywhere = 1 << 28;

/// The pixels of a picture that has been halved `level` times.
struct Grid {
  Rect bounds;
  int level = 0;

  Grid halved() const { return {bounds.cells(2), level + 1}; }
};

/// Identifies a computation. It must list every value that the result depends on, inputs apart.
class Recipe {
 public:
  Recipe(std::string_view name, const std::vector<float>& values = {});

  /// For settings structs made only of 4-byte fields.
  template <class Settings>
  static Recipe of(std::string_view name, const Settings& settings) {
    static_assert(std::is_trivially_copyable_v<Settings> && alignof(Settings) == 4);
    Recipe recipe(name);
    recipe.add(&settings, sizeof settings);
    return recipe;
  }

  void add(const void* bytes, std::size_t count);
  std::uint64_t key() const { return key_; }

 private:
  std::uint64_t key_ = 0xcbf29ce484222325;
};

/// Distances in pixels of the input.
struct Reach {
  /// How far a change in the input is felt.
  int influence = 0;
  /// How far the input is read: more than `influence`, as kept stages compute whole blocks.
  int fetch = 0;
  /// The margin that is computed again for each block: it starts anew at each kept stage.
  int halo = 0;
};

struct Need;

class Stage {
 public:
  /// Returns exactly `area`, which lies within the stage's bounds.
  using Compute = std::function<View(Rect area, Runner& runner)>;

  /// A stage that does its own reading, within what `needs` declares. Most use derive() or
  /// combine().
  Stage(Grid grid, int channels, Recipe recipe, const std::vector<Need>& needs, Compute compute);

  /// A stage with its reach given outright, for sources and caches.
  static Stage source(Grid grid, int channels, Recipe recipe, Reach reach, Compute compute);

  const Grid& grid() const { return grid_; }
  Rect bounds() const { return grid_.bounds; }
  int channels() const { return channels_; }
  const Recipe& recipe() const { return recipe_; }
  const Reach& reach() const { return reach_; }

  /// The part of `area` that lies within the bounds.
  View read(Rect area, Runner& runner) const { return (*compute_)(area & bounds(), runner); }

 private:
  Grid grid_;
  int channels_;
  Recipe recipe_;
  Reach reach_;
  std::shared_ptr<const Compute> compute_;
};

/// A stage that another reads, up to `margin` of its own pixels around the area being computed.
struct Need {
  Stage stage;
  int margin = 0;
  /// How much further it is read seldom or at little cost, which the size of blocks ignores.
  /// Only for stages that do their own reading: derive() and combine() read just `margin`.
  int cheap_margin = 0;
};

using Derive = std::function<View(const View& input, Rect area, Runner& runner)>;
using Combine = std::function<View(const std::vector<View>& inputs, Rect area, Runner& runner)>;

/// A kernel applied to one stage.
Stage derive(const Need& input, int channels, Recipe recipe, Derive compute);

/// A kernel applied to several, on the grid of the first. The others may be on coarser grids.
Stage combine(const std::vector<Need>& inputs, int channels, Recipe recipe, Combine compute);

}  // namespace planish
