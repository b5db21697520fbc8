// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/dense_layer.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/dense_layer.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// kOutputs outputs from `first` on, for one vector of pixels.
template <int kOutputs>
HWY_INLINE void compute_outputs(const DenseLayer& layer, const std::vector<const float*>& rows,
                                int first, int i, int y, Image& result) {
  const float* weights = &layer.weights[first];
  Floats sums[kOutputs];
  HWY_UNROLL(12)
  for (int n = 0; n < kOutputs; ++n) sums[n] = splat(layer.biases[first + n]);
  for (const float* row : rows) {
    const Floats value = load(row + i);
    HWY_UNROLL(12)
    for (int n = 0; n < kOutputs; ++n) sums[n] = hn::MulAdd(value, splat(weights[n]), sums[n]);
    weights += layer.biases.size();
  }
  const bool rectifies = layer.activation == DenseLayer::Activation::kRelu;
  HWY_UNROLL(12)
  for (int n = 0; n < kOutputs; ++n) {
    store(rectifies ? hn::Max(sums[n], splat(0)) : sums[n], result.row(first + n, y) + i);
  }
}

void dense_row(const DenseLayer& layer, const std::vector<const float*>& rows, int y,
               Image& result) {
  // Enough independent sums to keep the multipliers busy, and few enough for sixteen registers.
  constexpr int kAtOnce = 12;
  for (int i = 0; i < result.rect().width; i += kLanes) {
    int first = 0;
    for (; first + kAtOnce <= result.channels(); first += kAtOnce) {
      compute_outputs<kAtOnce>(layer, rows, first, i, y, result);
    }
    for (; first + 4 <= result.channels(); first += 4)
      compute_outputs<4>(layer, rows, first, i, y, result);
    for (; first < result.channels(); ++first) compute_outputs<1>(layer, rows, first, i, y, result);
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(dense_row);

Image apply_layer(const DenseLayer& layer, std::initializer_list<View> inputs, Rect area,
                  Runner& runner) {
  Image result(area, static_cast<int>(layer.biases.size()));
  runner.for_each_tile(area, area.width, 6, [&](Rect strip) {
    std::vector<const float*> rows;
    rows.reserve(layer.weights.size() / layer.biases.size());
    for (int y = strip.y; y < strip.bottom(); ++y) {
      rows.clear();
      for (const View& input : inputs) {
        for (int c = 0; c < input.channels(); ++c) rows.push_back(input.at(c, area.x, y));
      }
      assert(rows.size() * layer.biases.size() == layer.weights.size());
      HWY_DYNAMIC_DISPATCH(dense_row)(layer, rows, y, result);
    }
  });
  return result;
}

}  // namespace planish
#endif
