// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/weight_matrix.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace planish {
namespace {

// The least for which no weight overflows 16 bits, and no sum of products 32.
float unit_for(std::span<const float> weights, int outputs) {
  std::vector<float> squares(outputs);
  float largest = 1e-20F;
  for (int n = 0; n < std::ssize(weights); ++n) {
    squares[n % outputs] += weights[n] * weights[n];
    largest = std::max(largest, std::abs(weights[n]));
  }
  return std::max(largest, std::sqrt(std::ranges::max(squares)) / 2) / WeightMatrix::kRowLength;
}

}  // namespace

WeightMatrix::WeightMatrix(std::span<const float> weights, int outputs, Precision precision)
    : inputs_(static_cast<int>(weights.size()) / outputs),
      outputs_(outputs),
      precision_(precision),
      unit_(unit_for(weights, outputs)),
      floats_(weights.size() / kMaxLanes),
      pairs_(floats_.size() / 2) {
  assert(inputs_ % kMaxLanes == 0 && outputs_ % kMaxLanes == 0);
  std::memcpy(floats_.data(), weights.data(), weights.size_bytes());
  for (int input = 0; input < inputs_; ++input) {
    const int pair = input / kMaxLanes * kPairDistance + input % kPairDistance;
    const int half = input % kMaxLanes / kPairDistance;
    for (int output = 0; output < outputs; ++output) {
      pairs_[(pair * outputs + output) / kMaxLanes].lanes[2 * (output % kMaxLanes) + half] =
          static_cast<std::int16_t>(std::lround(weights[input * outputs + output] / unit_));
    }
  }
}

}  // namespace planish
