// SPDX-License-Identifier: LGPL-3.0-or-later

// A filter is a small graph of stages, each a picture that computes any area on demand. A stage
// declares its inputs and how far around an area it reads them. From that follow how far the whole
// filter reads, what a brush stroke makes stale, and the keys of cached results.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "filters/graph/cache_key.h"
#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// The margin or reach of a stage that may read anywhere.
inline constexpr int kEverywhere = 1 << 28;

/// The pixels of a picture that has been halved `level` times.
struct Grid {
  Rect bounds;
  int level = 0;

  Grid halved() const { return {bounds.cells(2), level + 1}; }
};

/// How a stage depends on the filter's input, in pixels of that input.
struct Reach {
  /// How far from a changed pixel of the input the stage may change.
  int influence = 0;
  /// The same where no Use::kRare input is read.
  int usual_influence = 0;
  /// How far around an area the input may be read to compute it. This is more than `influence`, as
  /// cached stages are computed in whole blocks.
  int fetch = 0;
  /// The margin that is computed again for each block. It starts from 0 after each cached stage.
  int halo = 0;
};

struct StageInput;

/// Immutable, and cheap to copy. It holds no pixels unless GraphBuilder::cached() has made it.
class Stage {
 public:
  /// Returns exactly `area`, which lies within the stage's bounds.
  using Read = std::function<View(Rect area, Runner& runner)>;
  /// The same, from the stages that were declared as inputs, in their order.
  using Compute = KeyedFunction<View(const std::vector<Stage>& inputs, Rect area, Runner& runner)>;

  /// A stage that reads its inputs itself, within their declared margins: in pieces, say, or only
  /// as far as it finds that it must. derive() and combine() are simpler.
  Stage(Grid grid, int channels, const std::vector<StageInput>& inputs, const Compute& compute);

  /// A stage whose key and reach the caller vouches for: the host's pixels, or a cache.
  Stage(Grid grid, int channels, CacheKey key, Reach reach, Read read);

  const Grid& grid() const { return grid_; }
  Rect bounds() const { return grid_.bounds; }
  int channels() const { return channels_; }
  const Reach& reach() const { return reach_; }

  /// Stages with equal keys have equal pixels, for as long as the filter's input is unchanged.
  CacheKey key() const { return key_; }

  /// The part of `area` that lies within the bounds.
  View read(Rect area, Runner& runner) const { return (*read_)(area & bounds(), runner); }

 private:
  Grid grid_;
  int channels_;
  CacheKey key_;
  Reach reach_;
  std::shared_ptr<const Read> read_;
};

enum class Use {
  kPlain,
  /// It costs so little that the choice of block size should ignore its margin.
  kCheap,
  /// Most pictures never need it. It must come from GraphBuilder::rarely_read().
  kRare,
};

struct StageInput {
  Stage stage;
  /// How far around the area being computed `stage` is read, in its own pixels.
  int margin = 0;
  Use use = Use::kPlain;
};

/// Kernels return exactly `area`. They get each input with its margin around that, except where the
/// picture ends; see image.h.
using Kernel = KeyedFunction<View(const View& input, Rect area, Runner& runner)>;
using MultiKernel = KeyedFunction<View(const std::vector<View>& inputs, Rect area, Runner& runner)>;

/// `kernel` applied to one stage, on that stage's grid.
Stage derive(const StageInput& input, int channels, const Kernel& kernel);

/// The same with the result on a finer `grid`: `area` is in its pixels, and the input is not.
Stage derive_on(const Grid& grid, const StageInput& input, int channels, const Kernel& kernel);

/// `kernel` applied to several stages, on the grid of the first. The others may be on coarser ones.
Stage combine(const std::vector<StageInput>& inputs, int channels, const MultiKernel& kernel);

}  // namespace planish
