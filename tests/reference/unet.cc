// SPDX-License-Identifier: LGPL-3.0-or-later

#include <string>

#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

template <class Formula>
Picture made_of(int width, int height, int channels, Formula formula) {
  Picture result(width, height, channels);
  for (int n = 0; n < width * height * channels; ++n) {
    const int c = n / (width * height), x = n % width, y = n / width % height;
    result(c, x, y) = formula(c, x, y);
  }
  return result;
}

Picture operator+(const Picture& a, const Picture& b) {
  return made_of(a.width, a.height, a.channels,
                 [&](int c, int x, int y) { return a(c, x, y) + b(c, x, y); });
}

Picture shuffled(const Picture& in) {
  return made_of(2 * in.width, 2 * in.height, in.channels / 4,
                 [&](int c, int x, int y) { return in(4 * c + y % 2 * 2 + x % 2, x / 2, y / 2); });
}

struct Network {
  Picture run(const Picture& input) const {
    return shuffled(layer("head", from_level(0, layer("stem", input, 2))));
  }

  Picture layer(const std::string& name, const Picture& in, int stride = 1) const {
    const Tensor::Shape shape = weights.shape_of(name);
    const int size = shape[2];
    const std::vector<float> kernel = weights.values(name, shape);
    const std::vector<float> biases = weights.values(name + ".bias", {shape[0]});
    return made_of(in.width / stride, in.height / stride, shape[0], [&](int c, int x, int y) {
      double sum = biases[c];
      for (int tap = 0; tap < size * size; ++tap) {
        const int u = x * stride + tap % size - (size - stride) / 2;
        const int v = y * stride + tap / size - (size - stride) / 2;
        if (!Rect{0, 0, in.width, in.height}.contains(u, v)) continue;
        for (int k = 0; k < in.channels; ++k)
          sum += kernel[(c * in.channels + k) * size * size + tap] * in(k, u, v);
      }
      return sum;
    });
  }

  Picture blocks(const std::string& way, Picture values) const {
    for (int block = 0; weights.has(way + "." + std::to_string(block) + ".0"); ++block) {
      const std::string name = way + "." + std::to_string(block);
      const Picture sums = layer(name + ".0", values);
      const Picture hidden =
          made_of(sums.width, sums.height, sums.channels,
                  [&](int c, int x, int y) { return std::max(sums(c, x, y), 0.0); });
      values = values + layer(name + ".1", hidden);
    }
    return values;
  }

  Picture from_level(int level, const Picture& input) const {
    const std::string number = std::to_string(level);
    Picture values = blocks("encode" + number, input);
    if (!weights.has("down" + number)) return values;
    const Picture below = from_level(level + 1, layer("down" + number, values, 2));
    return blocks("decode" + number, values + shuffled(layer("up" + number, below)));
  }

  const Weights& weights;
};

}  // namespace

Picture unet(const Weights& weights, const Picture& input) {
  int cell = 2;
  for (int level = 0; weights.has("down" + std::to_string(level)); ++level) cell *= 2;
  return Network{weights}.run(made_of(round_up(input.width, cell), round_up(input.height, cell),
                                      input.channels, [&](int c, int x, int y) {
                                        return input(c, std::min(x, 2 * input.width - 2 - x),
                                                     std::min(y, 2 * input.height - 2 - y));
                                      }));
}

}  // namespace planish::reference
