// SPDX-License-Identifier: LGPL-3.0-or-later

// A network's weights. They are kept in this folder as safetensors files, with PyTorch's names and
// shapes, and embed.py compiles them in.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

namespace planish {

struct Tensor {
  /// Axes that it does not have are 0.
  using Shape = std::array<int, 4>;

  std::string_view name;
  Shape shape;
  /// Half-precision floats. The last axis varies fastest.
  std::u16string_view halves;
};

/// Asking for a tensor that is missing or has another shape throws std::logic_error.
class Weights {
 public:
  /// `tensors` must outlive it.
  explicit Weights(std::span<const Tensor> tensors) : tensors_(tensors) {}

  bool has(std::string_view name) const;
  Tensor::Shape shape_of(std::string_view name) const { return find(name).shape; }
  std::vector<float> values(std::string_view name, Tensor::Shape shape) const;

 private:
  const Tensor& find(std::string_view name) const;

  std::span<const Tensor> tensors_;
};

/// docs/training.md says what each was trained on. Beside its layers, each has a tensor "sample":
/// what PyTorch made of a picture that the tests have too.
Weights descreen_weights();
Weights jpeg_repair_weights();
Weights noise_weights();
Weights refinement_weights();
Weights specks_weights();

}  // namespace planish
