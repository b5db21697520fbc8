// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/posterisation.h"

#include <array>
#include <cmath>
#include <numeric>

#include "filters/image/pointwise.h"
#include "filters/image/tiles.h"
#include "filters/kernels/cell_interpolation.h"

namespace planish {
namespace {

constexpr float kLevel = 1.0F / 255;
// A picture of five bits has steps of 8.2 levels.
constexpr float kHighestStep = 9.5F * kLevel;

// The gradient is found on square cells, each of which has its colours and then a weight.
constexpr int kHalvings = 3;
constexpr int kSide = 1 << kHalvings;
constexpr int kLongestArm = 16;

float mean_of_cell(const float* corner, std::ptrdiff_t stride) {
  std::array<float, kSide> sums{};
  for (int y = 0; y < kSide; ++y) {
    for (int i = 0; i < kSide; ++i) sums[i] += corner[y * stride + i];
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0F) / (kSide * kSide);
}

// But for a low step.
bool is_flat_cell(const float* corner, std::ptrdiff_t stride) {
  constexpr int kMostUnequal = kSide * kSide / 2;
  const auto differs = [](float a, float b) { return std::abs(a - b) > kLevel / 4 ? 1 : 0; };
  int unequal = 0;
  for (int y = 0; y < kSide && unequal <= kMostUnequal; ++y) {
    const float* own = corner + y * stride;
    const float* above = y > 0 ? own - stride : own;
    for (int i = 0; i < kSide; ++i) {
      if (std::abs(own[i] - *corner) > kHighestStep) return false;
      unequal += differs(own[i], above[i]) + differs(own[i], own[std::max(i - 1, 0)]);
    }
  }
  return unequal <= kMostUnequal;
}

// The weight is 1 for a flat cell.
View flat_cells(const std::vector<Stage>& inputs, Rect area, Runner& runner) {
  const View picture = inputs[0].read(area.scaled(kSide), runner);
  const int colours = picture.channels();
  Image cells(area, colours + 1, 1.0F);
  runner.for_each_tile(area, 64, 4, [&](Rect tile) {
    const View pixels = picture.window(tile.scaled(kSide));
    for (int c = 0; c < colours; ++c) {
      for (int y = tile.y; y < tile.bottom(); ++y) {
        for (int x = tile.x; x < tile.right(); ++x) {
          const float* corner = pixels.at(c, x * kSide, y * kSide);
          *cells.at(c, x, y) = mean_of_cell(corner, pixels.stride());
          float& weight = *cells.at(colours, x, y);
          if (weight > 0 && !is_flat_cell(corner, pixels.stride())) weight = 0;
        }
      }
    }
  });
  return cells;
}

enum class Along { kRow, kColumn };

// The flat cells to both sides of one, up to an edge.
class Run {
 public:
  Run(const View& cells, int x, int y, Along along)
      : cells_(cells),
        colours_(cells.channels() - 1),
        x_(x),
        y_(y),
        dx_(along == Along::kRow ? 1 : 0),
        dy_(1 - dx_) {
    if (!is_flat(0)) return;
    const auto goes_on = [&](int from, int to) {
      return std::abs(to) <= kLongestArm && is_flat(to) && largest_change(from, to) <= kHighestStep;
    };
    while (goes_on(first_, first_ - 1)) --first_;
    while (goes_on(last_, last_ + 1)) ++last_;
  }

  // 1 for a staircase, and 0 where it rises or falls by no more than its highest step.
  float staircase() const {
    float rise = 0;
    for (int c = 0; c < colours_; ++c) {
      float lowest = at(cells_, c, 0);
      float highest = lowest;
      for (int n = first_; n <= last_; ++n) {
        lowest = std::min(lowest, at(cells_, c, n));
        highest = std::max(highest, at(cells_, c, n));
      }
      rise += highest - lowest;
    }
    if (last_ - first_ < 3 || rise == 0) return 0;
    // A step may cross a cell, and so be spread over two.
    float step = 0;
    for (int n = first_ + 2; n <= last_; ++n) {
      float sum = 0;
      for (int c = 0; c < colours_; ++c) sum += std::abs(at(cells_, c, n) - at(cells_, c, n - 2));
      step = std::max(step, sum);
    }
    return smooth_step(1.1F, 1.5F, rise / (step + kLevel / 10));
  }

  // To the next band on either side. Farther on, the gradient's own curve would bend a line.
  void shorten() {
    float step = 0;
    for (int n = first_ + 2; n <= last_; ++n) step = std::max(step, largest_change(n - 2, n));
    const auto end_towards = [&](int end, int direction) {
      int n = 0;
      while (n != end && (n == 0 || largest_change(0, n + direction) <= 1.5F * step))
        n += direction;
      return n;
    };
    first_ = end_towards(first_, -1);
    last_ = end_towards(last_, 1);
  }

  // The middle of the straight line that best fits a channel of `values`, where near cells count
  // most. Unlike a mean, it is right beside an edge too.
  float fitted(const View& values, int channel) const {
    const auto reach = static_cast<float>(std::max(-first_, last_) + 1);
    std::array<float, 3> moments{};
    std::array<float, 2> sums{};
    for (int n = first_; n <= last_; ++n) {
      const auto place = static_cast<float>(n);
      const float weight = reach - std::abs(place);
      const float value = at(values, channel, n) - at(values, channel, 0);
      moments = {moments[0] + weight, moments[1] + weight * place,
                 moments[2] + weight * square(place)};
      sums = {sums[0] + weight * value, sums[1] + weight * value * place};
    }
    return at(values, channel, 0) + (sums[0] * moments[2] - sums[1] * moments[1]) /
                                        (moments[0] * moments[2] - square(moments[1]));
  }

 private:
  float at(const View& values, int channel, int n) const {
    return *values.at(channel, x_ + n * dx_, y_ + n * dy_);
  }

  bool is_flat(int n) const {
    return cells_.rect().contains(x_ + n * dx_, y_ + n * dy_) && at(cells_, colours_, n) > 0;
  }

  float largest_change(int from, int to) const {
    float change = 0;
    for (int c = 0; c < colours_; ++c)
      change = std::max(change, std::abs(at(cells_, c, to) - at(cells_, c, from)));
    return change;
  }

  const View& cells_;
  int colours_;
  int x_;
  int y_;
  int dx_;
  int dy_;
  int first_ = 0;
  int last_ = 0;
};

// `so_far`, with the staircases of `cells` along one direction straightened, and given weight.
Image straightened(const View& so_far, const View& cells, Along along, Rect area, Runner& runner) {
  const int colours = cells.channels() - 1;
  Image result = stacked({so_far}, area);
  runner.for_each_tile(area, area.width, 4, [&](Rect tile) {
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x) {
        Run run(cells, x, y, along);
        const float share = run.staircase();
        if (share == 0) continue;
        run.shorten();
        for (int c = 0; c < colours; ++c)
          *result.at(c, x, y) = mix(*so_far.at(c, x, y), run.fitted(so_far, c), share);
        *result.at(colours, x, y) = std::max(*so_far.at(colours, x, y), share);
      }
    }
  });
  return result;
}

// Its colours are multiplied by its weight, so that it can be interpolated.
View gradient_of(const View& cells, Rect area, Runner& runner) {
  const int colours = cells.channels() - 1;
  const Rect tall = {area.x, cells.rect().y, area.width, cells.rect().height};
  const Image start =
      stacked({cells.select(0, colours), Image(cells.rect(), 1, 0.0F)}, cells.rect());
  Image gradient = straightened(straightened(start, cells, Along::kRow, tall, runner), cells,
                                Along::kColumn, area, runner);
  gradient.paste(pointwise(area, runner, std::multiplies(), gradient.select(0, colours),
                           gradient.select(colours)));
  return gradient;
}

// Roberts's R2 sequence, which has no clumps. It stays within half a level, so a whole level is
// rounded to itself.
Image dither(Rect area) {
  constexpr std::uint32_t kAcross = 0xC13FA9A9;
  constexpr std::uint32_t kDown = 0x91E10DA5;
  Image offsets(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const auto phase = static_cast<std::int32_t>(x * kAcross + y * kDown);
      *offsets.at(0, x, y) = static_cast<float>(phase) * (0.98F * kLevel * 0x1p-32F);
    }
  }
  return offsets;
}

View with_gradient(const std::vector<View>& inputs, Rect area, Runner& runner) {
  const View& picture = inputs[0];
  const View& cells = inputs[1];
  const int colours = picture.channels();
  if (is_zero(cells.select(colours))) return picture;
  const auto towards = [](float value, float weighted, float weight, float offset) {
    // Interpolation carries the gradient half a cell into what stands before the sky.
    const float change = weighted - weight * value;
    const float nearness = saturate(2 - 2 * std::abs(change) / (weight * kHighestStep + 1e-9F));
    return value + nearness * (change + weight * offset);
  };
  return by_tiles(area, colours, 256, 64, runner, [&](Rect tile) -> View {
    if (is_zero(cells.select(colours).window(cells.around(tile.cells(kSide), 1))))
      return picture.window(tile);
    const Image gradient = interpolate_cells(cells, kSide, tile, runner);
    return pointwise(tile, runner, towards, picture, gradient.select(0, colours),
                     gradient.select(colours), dither(tile));
  });
}

}  // namespace

Stage without_bands(const Stage& repaired, const Stage& input) {
  const int channels = input.channels() + 1;
  const Stage cells({input.bounds().cells(kSide), kHalvings}, channels, {{input, kSide}},
                    flat_cells);
  const Stage gradient = derive({cells, kLongestArm}, channels, gradient_of);
  return combine({{repaired}, {gradient, 1}}, input.channels(), with_gradient);
}

}  // namespace planish
