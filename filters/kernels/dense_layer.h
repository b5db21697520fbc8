// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <span>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// A layer of a neural network that treats each pixel on its own.
struct DenseLayer {
  enum class Activation { kNone, kRelu };

  /// A row for each input, with a weight for each output.
  std::span<const float> weights;
  /// One for each output.
  std::span<const float> biases;
  Activation activation = Activation::kNone;
};

/// The inputs are the channels of `inputs`, one view after the other; each covers `area`.
Image apply_layer(const DenseLayer& layer, std::initializer_list<View> inputs, Rect area,
                  Runner& runner);

}  // namespace planish
