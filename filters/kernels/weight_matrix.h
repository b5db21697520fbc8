// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "filters/image/image.h"

namespace planish {

enum class Precision {
  kFloat,
  /// About four digits, on processors where that is quicker.
  kRough,
};

/// A network's weights, in both of the forms that matrix_product-inl.h may multiply by.
class WeightMatrix {
 public:
  /// In 16 bits, a row of values is scaled to this Euclidean length, and a column of weights to at
  /// most twice that. By the Cauchy-Schwarz inequality, no sum of their products then overflows.
  static constexpr float kRowLength = 32700;

  /// Of each kMaxLanes inputs, the first half are paired with the second.
  static constexpr int kPairDistance = kMaxLanes / 2;

  /// `weights` has a row of `outputs` for each input. Both counts are multiples of kMaxLanes.
  WeightMatrix(std::span<const float> weights, int outputs, Precision precision);

  int inputs() const { return inputs_; }
  int outputs() const { return outputs_; }
  Precision precision() const { return precision_; }

  const float* floats() const { return floats_.front().lanes; }

  /// A row for each pair of inputs, with their two weights side by side for each output.
  const std::int16_t* pairs() const { return pairs_.front().lanes; }

  /// The weight that 1 stands for in pairs().
  float unit() const { return unit_; }

 private:
  // Not from allocate_floats(), whose limit is for working memory.
  template <class Value>
  struct alignas(kMaxLanes * sizeof(float)) Vector {
    Value lanes[kMaxLanes * sizeof(float) / sizeof(Value)];
  };

  int inputs_;
  int outputs_;
  Precision precision_;
  float unit_;
  std::vector<Vector<float>> floats_;
  std::vector<Vector<std::int16_t>> pairs_;
};

}  // namespace planish
