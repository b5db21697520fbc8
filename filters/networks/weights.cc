// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/weights.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace planish {
namespace {

float from_half(char16_t bits) {
  const int exponent = (bits >> 10) & 31;
  const int mantissa = (bits & 1023) | (exponent > 0 ? 1024 : 0);
  return std::ldexp(static_cast<float>(bits >> 15 == 0 ? mantissa : -mantissa),
                    std::max(exponent, 1) - 25);
}

}  // namespace

bool Weights::has(std::string_view name) const {
  return std::ranges::find(tensors_, name, &Tensor::name) != tensors_.end();
}

std::vector<float> Weights::values(std::string_view name, Tensor::Shape shape) const {
  const Tensor& tensor = find(name);
  std::size_t count = 1;
  for (const int length : shape) count *= std::max(length, 1);
  if (tensor.shape != shape || tensor.halves.size() != count) {
    throw std::logic_error("the tensor " + std::string(name) + " has another shape");
  }
  std::vector<float> values(count);
  std::ranges::transform(tensor.halves, values.begin(), from_half);
  return values;
}

const Tensor& Weights::find(std::string_view name) const {
  const auto tensor = std::ranges::find(tensors_, name, &Tensor::name);
  if (tensor == tensors_.end()) throw std::logic_error("there is no tensor " + std::string(name));
  return *tensor;
}

}  // namespace planish
