// SPDX-License-Identifier: LGPL-3.0-or-later

// A small U-Net, as tools/train/unet.py fits it.
//
// A 4×4 stem takes the picture to level 0, at half its size. Each level runs residual blocks (3×3,
// ReLU, 3×3), hands a 2×2 reduction to the next level, adds that level's result back through a 1×1
// layer and a pixel shuffle, and runs as many blocks again. A 3×3 head and a shuffle give the
// result. Beyond the picture, which is first mirrored out to whole pixels of the last level, every
// layer sees 0.
#pragma once

#include <functional>
#include <vector>

#include "filters/kernels/convolution.h"
#include "filters/networks/weights.h"

namespace planish {

class UNet {
 public:
  /// The levels, their channels and their blocks are those that `weights` has layers for.
  explicit UNet(const Weights& weights, Precision precision = Precision::kFloat);

  /// Returns exactly `tile` of the network's inputs. It is called from any thread, and asked for
  /// nothing beyond the picture, or beyond reach() around the area.
  using Inputs = std::function<View(Rect tile)>;

  /// The first `channels` of the result for `area`, in a picture with these `bounds`.
  Image run(const Inputs& inputs, int channels, Rect bounds, Rect area, Runner& runner) const;

  /// A multiple of 4, for the vectors' sake. A network need not use them all.
  int outputs() const { return head_.outputs / 4; }

  int reach() const;

 private:
  struct Level {
    // Two for each block. The last level has only `encode`.
    std::vector<Convolution> encode;
    std::vector<Convolution> decode;
    Convolution down;
    Convolution up;
  };

  // What the levels from `level` on read for `area`. Both are in that level's pixels.
  Rect input_for(std::size_t level, Rect area) const;
  Rect input_for(Rect area) const;
  void run_from(std::size_t level, FeatureMap& values, Rect area, Runner& runner) const;

  Convolution stem_;
  std::vector<Level> levels_;
  Convolution head_;
};

}  // namespace planish
