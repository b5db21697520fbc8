#include <cmath>

#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

double from_half(int bits) {
  const int exponent = bits / 1024 % 32;
  const double fraction = bits % 1024 / 1024.0;
  return (bits >= 32768 ? -1 : 1) * (exponent == 0 ? fraction : 1 + fraction) *
         std::pow(2, std::max(exponent, 1) - 15);
}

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
  return made_of(2 * in.width, 2 * in.height, in.channels / 4, [&](int c, int x, int y) {
    return in((y % 2 * 2 + x % 2) * in.channels / 4 + c, x / 2, y / 2);
  });
}

// Each layer takes its weights from the file as it runs.
class Network {
 public:
  explicit Network(std::span<const char16_t> file)
      : file_(file), levels_(file[1]), next_(2 + 2 * levels_) {}

  Picture run(const Picture& input) {
    const Picture decoded = from_level(0, layer(input, 4, 2, file_[2]));
    return shuffled(layer(decoded, 3, 1, 16));
  }

 private:
  Picture layer(const Picture& in, int size, int stride, int outputs) {
    std::vector<double> weights((size * size * in.channels + 1) * outputs);
    for (double& weight : weights) weight = from_half(file_[next_++]);
    return made_of(in.width / stride, in.height / stride, outputs, [&](int c, int x, int y) {
      double sum = weights[weights.size() - outputs + c];
      for (int tap = 0; tap < size * size; ++tap) {
        const int u = x * stride + tap % size - (size - stride) / 2;
        const int v = y * stride + tap / size - (size - stride) / 2;
        if (!Rect{0, 0, in.width, in.height}.contains(u, v)) continue;
        for (int k = 0; k < in.channels; ++k)
          sum += weights[(tap * in.channels + k) * outputs + c] * in(k, u, v);
      }
      return sum;
    });
  }

  Picture blocks(int level, Picture values) {
    for (int block = 0; block < file_[2 + levels_ + level]; ++block) {
      const Picture sums = layer(values, 3, 1, values.channels);
      const Picture hidden =
          made_of(sums.width, sums.height, sums.channels,
                  [&](int c, int x, int y) { return std::max(sums(c, x, y), 0.0); });
      values = values + layer(hidden, 3, 1, values.channels);
    }
    return values;
  }

  Picture from_level(int level, const Picture& input) {
    Picture values = blocks(level, input);
    if (level + 1 == levels_) return values;
    const Picture below = from_level(level + 1, layer(values, 2, 2, file_[3 + level]));
    return blocks(level, values + shuffled(layer(below, 1, 1, 4 * values.channels)));
  }

  std::span<const char16_t> file_;
  int levels_;
  int next_;
};

}  // namespace

Picture unet(std::span<const char16_t> file, const Picture& input) {
  const int cell = 1 << file[1];
  return Network(file).run(made_of(round_up(input.width, cell), round_up(input.height, cell),
                                   input.channels, [&](int c, int x, int y) {
                                     return input(c, std::min(x, 2 * input.width - 2 - x),
                                                  std::min(y, 2 * input.height - 2 - y));
                                   }));
}

}  // namespace planish::reference
