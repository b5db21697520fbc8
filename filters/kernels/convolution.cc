// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/convolution.h"

#include <hwy/cache_control.h>

#include <array>

#include "filters/image/memory.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/convolution.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/matrix_product-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Winograd's products for a cell and a pair of channels.
constexpr int kProducts = 16;

HWY_INLINE void finish(Floats sum, Sums how, float* to) {
  if (how == Sums::kAdded) sum += load(to);
  store(how == Sums::kRectified ? hn::Max(sum, splat(0)) : sum, to);
}

void convolve_directly(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
                       FeatureMap& output) {
  const WeightMatrix& weights = convolution.matrices.front();
  const int outputs = weights.outputs();
  const int run = convolution.size * input.channels();
  Image memory({0, 0, kRows * std::max(weights.inputs(), outputs), 2}, 1);
  float* rows = memory.row(0, 0);
  float* products = memory.row(0, 1);
  for (const Rect part : split(area, kRows, 1)) {
    const Rect read = convolution.input_for(part);
    for (int p = 0; p < kRows; ++p) {
      // Past the row's end, its last pixel is computed again.
      const int x = read.x + std::min(p, part.width - 1) * convolution.stride;
      for (int y = 0; y < convolution.size; ++y) {
        const float* from = input.at(x, read.y + y);
        float* to = rows + p * weights.inputs() + y * run;
        // The next run overwrites any excess.
        for (int i = 0; i < run; i += kLanes) store(load(from + i), to + i);
      }
    }
    prepare_rows(rows, weights);
    multiply(rows, weights, products);
    for (int p = 0; p < part.width; ++p) {
      float* to = output.at(part.x + p, part.y);
      for (int c = 0; c < outputs; c += kLanes) {
        finish(load(products + p * outputs + c) + load(&convolution.biases[c]), how, to + c);
      }
    }
  }
}

// Winograd's transform of the 4×4 pixels around a cell of 2×2, to 16 places `stride` apart. Where
// the input ends, other pixels stand in, which reach only results that nobody asked for.
HWY_INLINE void transform_cell(const FeatureMap& input, int cell_x, int cell_y, float* to,
                               std::ptrdiff_t stride) {
  const Rect known = input.rect();
  const int channels = input.channels();
  const float* rows[4];
  int columns[4];
  for (int n = 0; n < 4; ++n) {
    rows[n] = input.at(known.x, std::clamp(2 * cell_y - 1 + n, known.y, known.bottom() - 1));
    columns[n] = std::clamp(2 * cell_x - 1 + n - known.x, 0, known.width - 1) * channels;
  }
  const auto along = [](Floats a, Floats b, Floats c, Floats d) HWY_ATTR {
    return std::array{a - c, b + c, c - b, b - d};
  };
  for (int c = 0; c < channels; c += kLanes) {
    const auto along_row = [&](int j) HWY_ATTR {
      const float* row = rows[j] + c;
      return along(load(row + columns[0]), load(row + columns[1]), load(row + columns[2]),
                   load(row + columns[3]));
    };
    // Not filled in a loop: for NEON, GCC cannot default-construct a std::array of vectors.
    const std::array<Floats, 4> across[] = {along_row(0), along_row(1), along_row(2), along_row(3)};
    HWY_UNROLL(4)
    for (int i = 0; i < 4; ++i) {
      const auto down = along(across[0][i], across[1][i], across[2][i], across[3][i]);
      HWY_UNROLL(4)
      for (int j = 0; j < 4; ++j) store(down[j], to + (4 * j + i) * stride + c);
    }
  }
}

// From a cell's 16 products to those of its four pixels that lie in `area`.
HWY_INLINE void restore_cell(const float* from, std::ptrdiff_t stride, const float* biases,
                             Sums how, int cell_x, int cell_y, Rect area, FeatureMap& output) {
  const int channels = output.channels();
  float* pixels[4];
  for (int n = 0; n < 4; ++n) {
    const int x = 2 * cell_x + n % 2;
    const int y = 2 * cell_y + n / 2;
    pixels[n] = area.contains(x, y) ? output.at(x, y) : nullptr;
  }
  const auto along = [](Floats a, Floats b, Floats c, Floats d) HWY_ATTR {
    return std::array{a + b + c, b - c - d};
  };
  for (int c = 0; c < channels; c += kLanes) {
    const auto along_row = [&](int j) HWY_ATTR {
      const float* row = from + 4 * j * stride + c;
      return along(load(row), load(row + stride), load(row + 2 * stride), load(row + 3 * stride));
    };
    const std::array<Floats, 2> across[] = {along_row(0), along_row(1), along_row(2), along_row(3)};
    HWY_UNROLL(4)
    for (int n = 0; n < 4; ++n) {
      const int i = n % 2;
      const Floats sum = along(across[0][i], across[1][i], across[2][i], across[3][i])[n / 2];
      if (pixels[n] != nullptr) finish(sum + load(biases + c), how, pixels[n] + c);
    }
  }
}

// Asks for one column of `map` to be brought into the cache. The transforms would wait for memory,
// while the products leave it idle.
HWY_INLINE void prefetch_column(const FeatureMap& map, Rect column) {
  column = column & map.rect();
  for (int y = column.y; y < column.bottom(); ++y) {
    const float* pixel = map.at(column.x, y);
    for (int c = 0; c < map.channels(); c += kMaxLanes) hwy::Prefetch(pixel + c);
  }
}

// Lavin and Gray's F(2×2, 3×3), with 16 products for a cell's 36. Unlike the larger forms, it
// rounds no pixel from beyond the kernel into a result.
void convolve_by_cells(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
                       FeatureMap& output) {
  const int inputs = input.channels();
  const int outputs = output.channels();
  // Padded, so that a cell's 16 values do not share a cache set.
  const int input_stride = kRows * inputs + kMaxLanes;
  const int output_stride = kRows * outputs + kMaxLanes;
  const auto memory = allocate_floats(kProducts * (input_stride + output_stride));
  float* transformed = memory.get();
  float* products = transformed + kProducts * input_stride;

  for (const Rect cells : split(area.cells(2), kRows, 1)) {
    for (int p = 0; p < kRows; ++p) {
      // Past the row's end, its last cell is computed again.
      transform_cell(input, cells.x + std::min(p, cells.width - 1), cells.y,
                     transformed + p * inputs, input_stride);
    }
    for (int n = 0; n < kProducts; ++n) {
      prepare_rows(transformed + n * input_stride, convolution.matrices[n]);
    }
    for (int n = 0; n < kProducts; ++n) {
      prefetch_column(input, {2 * cells.right() + 1 + n, 2 * cells.y - 1, 1, 4});
      prefetch_column(output, {2 * cells.right() + n, 2 * cells.y, 1, 2});
      multiply(transformed + n * input_stride, convolution.matrices[n],
               products + n * output_stride);
    }
    for (int p = 0; p < cells.width; ++p) {
      restore_cell(products + p * outputs, output_stride, convolution.biases.data(), how,
                   cells.x + p, cells.y, area, output);
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(convolve_directly);
HWY_EXPORT(convolve_by_cells);

namespace {

// From 3×3 sets of `count` weights to the 4×4 that convolve_by_cells() takes.
std::vector<float> transformed_weights(std::span<const float> weights, std::size_t count) {
  constexpr float kFactors[4][3] = {{1, 0, 0}, {0.5F, 0.5F, 0.5F}, {0.5F, -0.5F, 0.5F}, {0, 0, 1}};
  std::vector<float> result(16 * count);
  for (int to = 0; to < 16; ++to) {
    for (int from = 0; from < 9; ++from) {
      const float factor = kFactors[to / 4][from / 3] * kFactors[to % 4][from % 3];
      for (std::size_t n = 0; n < count; ++n) {
        result[to * count + n] += factor * weights[from * count + n];
      }
    }
  }
  return result;
}

}  // namespace

Convolution::Convolution(int size, int stride, std::span<const float> weights,
                         std::span<const float> biases, Precision precision)
    : size(size),
      stride(stride),
      outputs(static_cast<int>(biases.size())),
      biases(biases.begin(), biases.end()) {
  if (size != 3) {
    matrices.emplace_back(weights, outputs, precision);
    return;
  }
  const std::size_t count = weights.size() / 9;
  const std::vector<float> transformed = transformed_weights(weights, count);
  for (std::size_t first = 0; first < transformed.size(); first += count) {
    matrices.emplace_back(std::span(transformed).subspan(first, count), outputs, precision);
  }
}

void convolve(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
              FeatureMap& output, Runner& runner) {
  assert(input.rect().contains(convolution.input_for(area)) && output.rect().contains(area));
  const Rect inside = area & output.bounds();
  const Rect cells = inside.cells(2);
  runner.for_each_tile(cells, cells.width, 2, [&](Rect own) {
    const Rect strip = own.scaled(2) & inside;
    if (convolution.size == 3) {
      HWY_DYNAMIC_DISPATCH(convolve_by_cells)(input, convolution, how, strip, output);
    } else {
      HWY_DYNAMIC_DISPATCH(convolve_directly)(input, convolution, how, strip, output);
    }
  });
}

FeatureMap convolve(const FeatureMap& input, const Convolution& convolution, Sums how, Rect area,
                    Runner& runner) {
  FeatureMap output(area, convolution.outputs, input.bounds().cells(convolution.stride));
  convolve(input, convolution, how, area, output, runner);
  return output;
}

}  // namespace planish
#endif
