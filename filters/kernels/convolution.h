// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <span>
#include <vector>

#include "filters/image/runner.h"
#include "filters/kernels/feature_map.h"
#include "filters/kernels/weight_matrix.h"

namespace planish {

/// One layer of a network.
struct Convolution {
  Convolution() = default;

  /// `weights` is by row, column, input channel and output channel. Each output channel has a bias,
  /// and there are a multiple of kMaxLanes, as there are of weights for each; at a `size` of 3, of
  /// input channels too.
  Convolution(int size, int stride, std::span<const float> weights, std::span<const float> biases,
              Precision precision);

  /// The input that is read for `area` of the output.
  Rect input_for(Rect area) const { return area.scaled(stride).grown((size - stride) / 2); }

  /// The side of the kernel, which is centred on the `stride` × `stride` pixels of each output.
  int size = 1;
  int stride = 1;
  int outputs = 0;
  std::vector<float> biases;
  /// At a `size` of 3, one for each of Winograd's products. Otherwise one for the whole kernel.
  std::vector<WeightMatrix> matrices;
};

enum class Sums {
  kPlain,
  /// Negative ones become 0.
  kRectified,
  /// To what the output holds.
  kAdded,
};

/// Writes `area` of `output`. `input` covers input_for() that, and its bounds are whole strides. A
/// sum is taken in one fixed order, so it does not depend on `area` or on the number of threads.
void convolve(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
              FeatureMap& output, Runner& runner);

/// The same, to a new map.
FeatureMap convolve(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
                    Runner& runner);

}  // namespace planish
