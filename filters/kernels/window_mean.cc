// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/window_mean.h"

#include <array>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/window_mean.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"
#include "filters/kernels/window_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Unaligned loads take longer than the arithmetic, so pixels above each other share theirs where
// there are registers for that.
constexpr int kRows = kHas32Registers ? 2 : 1;

struct Tap {
  std::ptrdiff_t in_image;
  std::ptrdiff_t in_guide;
  // For the upper pixel and the lower one.
  bool is_used[2] = {};
  float spatial_exponent[2] = {};
};

// Every position of the windows of `rows` pixels but their centres.
std::vector<Tap> neighbours(const Window& window, int rows, const View& image, const View& guide) {
  const int radius = window.radius;
  std::vector<Tap> taps;
  for (int y = -radius; y < radius + rows; ++y) {
    for (int x = -radius; x <= radius; ++x) {
      Tap tap = {y * image.stride() + x, y * guide.stride() + x};
      for (int row = 0; row < rows; ++row) {
        const int squared = x * x + (y - row) * (y - row);
        tap.is_used[row] = squared > 0 && std::abs(y - row) <= radius &&
                           (!window.is_round || squared <= radius * (radius + 1));
        tap.spatial_exponent[row] =
            gaussian_exponent(window.spatial_sigma) * static_cast<float>(squared) +
            (window.has_rough_weights ? kExponentOffset : 0);
      }
      if (tap.is_used[0] || tap.is_used[1]) taps.push_back(tap);
    }
  }
  return taps;
}

HWY_INLINE Floats median_of_3(Floats a, Floats b, Floats c) {
  return hn::Max(hn::Min(a, b), hn::Min(hn::Max(a, b), c));
}

// With each column sorted, the median of nine is the median of the largest minimum, the middle
// median and the smallest maximum.
HWY_INLINE Floats median_3x3(const float* centre, std::ptrdiff_t stride) {
  Floats low[3], middle[3], high[3];
  for (int column = 0; column < 3; ++column) {
    const float* at = centre + column - 1;
    const Floats a = load(at - stride), b = load(at), c = load(at + stride);
    low[column] = hn::Min(hn::Min(a, b), c);
    middle[column] = median_of_3(a, b, c);
    high[column] = hn::Max(hn::Max(a, b), c);
  }
  return median_of_3(hn::Max(hn::Max(low[0], low[1]), low[2]),
                     median_of_3(middle[0], middle[1], middle[2]),
                     hn::Min(hn::Min(high[0], high[1]), high[2]));
}

// From the sums of one vector of pixels.
template <int kChannels>
HWY_INLINE void store_means(const Floats* pull, Floats total, const View& image, Window::Lone lone,
                            int x, int y, Image& result) {
  const auto alone = total == splat(0);
  const Floats normaliser = splat(1) / (total + splat(1));
  HWY_UNROLL(3)
  for (int c = 0; c < kChannels; ++c) {
    Floats mean = hn::NegMulAdd(pull[c], normaliser, load(image.at(c, x, y)));
    if (lone == Window::Lone::kMedian && !hn::AllFalse(FloatTag(), alone)) {
      mean = hn::IfThenElse(alone, median_3x3(image.at(c, x, y), image.stride()), mean);
    }
    store(mean, result.at(c, x, y));
  }
}

// The sums of one vector of pixels. They are of differences from the centre, which keeps a flat
// field exactly flat.
template <int kChannels, bool kHasTolerance, bool kRough>
struct WindowSums {
  HWY_INLINE WindowSums(const View& image, const View& guide, const Window& window,
                        const View* tolerance, int x, int y) {
    const Floats scale = kHasTolerance ? load(tolerance->at(0, x, y)) : splat(1);
    limit = splat(kChannels * window.threshold * window.threshold) * scale * scale;
    total = splat(0);
    // With a tolerance, the guide is scaled so that its squared steps are the exponent itself.
    const Floats steepness = splat(std::sqrt(-falloff_of(window)));
    HWY_UNROLL(3)
    for (int c = 0; c < kChannels; ++c) {
      own_value[c] = load(image.at(c, x, y));
      guide_scale[c] = kHasTolerance ? steepness / load(tolerance->at(1 + c, x, y)) : splat(1);
      own_guide[c] = load(guide.at(c, x, y)) * guide_scale[c];
      pull[c] = splat(0);
    }
  }

  HWY_INLINE void add(const Floats* value, const Floats* guide, Floats exponent, Floats falloff) {
    Floats difference[kChannels], in_image, in_guide;
    HWY_UNROLL(3)
    for (int c = 0; c < kChannels; ++c) {
      difference[c] = own_value[c] - value[c];
      const Floats step = kHasTolerance ? hn::MulSub(guide[c], guide_scale[c], own_guide[c])
                                        : guide[c] - own_guide[c];
      in_image = c == 0 ? difference[c] * difference[c]
                        : hn::MulAdd(difference[c], difference[c], in_image);
      in_guide = c == 0 ? step * step : hn::MulAdd(step, step, in_guide);
      if (kHasTolerance) exponent = hn::NegMulAdd(step, step, exponent);
    }
    if (!kHasTolerance) exponent = hn::MulAdd(in_guide, falloff, exponent);
    const Floats weight =
        hn::IfThenElseZero(in_image < limit, kRough ? rough_exp2(exponent) : weight_exp2(exponent));
    total += weight;
    HWY_UNROLL(3)
    for (int c = 0; c < kChannels; ++c) pull[c] = hn::MulAdd(weight, difference[c], pull[c]);
  }

  static float falloff_of(const Window& window) {
    return gaussian_exponent(window.range_sigma) / kChannels;
  }

  Floats own_value[kChannels], own_guide[kChannels], guide_scale[kChannels], pull[kChannels];
  Floats limit, total;
};

template <int kChannels, bool kHasTolerance, bool kRough>
void mean_of_windows(const View& image, const View& guide, const Window& window,
                     const View* tolerance, Rect tile, Image& result) {
  using Sums = WindowSums<kChannels, kHasTolerance, kRough>;
  const Floats falloff = splat(Sums::falloff_of(window));
  std::vector<Tap> taps;
  for (int y = tile.y; y < tile.bottom(); y += kRows) {
    const int rows = std::min(kRows, tile.bottom() - y);
    if (y == tile.y || rows < kRows) taps = neighbours(window, rows, image, guide);
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      // Not an array, which GCC would keep in memory.
      Sums upper(image, guide, window, tolerance, x, y);
      Sums lower(image, guide, window, tolerance, x, y + rows - 1);
      const float* values[kChannels];
      const float* guides[kChannels];
      for (int c = 0; c < kChannels; ++c) {
        values[c] = image.at(c, x, y);
        guides[c] = guide.at(c, x, y);
      }

      for (const Tap& tap : taps) {
        Floats value[kChannels], other[kChannels];
        for (int c = 0; c < kChannels; ++c) {
          value[c] = load(values[c] + tap.in_image);
          other[c] = load(guides[c] + tap.in_guide);
        }
        if (kRows == 1 || tap.is_used[0])
          upper.add(value, other, splat(tap.spatial_exponent[0]), falloff);
        if (kRows > 1 && tap.is_used[1])
          lower.add(value, other, splat(tap.spatial_exponent[1]), falloff);
      }
      store_means<kChannels>(upper.pull, upper.total, image, window.lone, x, y, result);
      if (rows > 1)
        store_means<kChannels>(lower.pull, lower.total, image, window.lone, x, y + 1, result);
    }
  }
}

template <int kChannels, bool kRough>
void mean_by_pairs(const View& image, const View& guide, const Window& window,
                   const View* /*tolerance*/, Rect tile, Image& result) {
  const View sums = WindowPairs<kChannels, kRough>(image, guide, window, tile).sums();
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      Floats pull[kChannels];
      for (int c = 0; c < kChannels; ++c) pull[c] = load(sums.at(c, x, y));
      store_means<kChannels>(pull, load(sums.at(kChannels, x, y)), image, window.lone, x, y,
                             result);
    }
  }
}

template <int kChannels, bool kRough>
auto kernel_for(const Window& window) {
  // With the widest vectors, sharing loads between rows gains as much.
  const bool pairs_pay = kLanes < kMaxLanes && window.radius > 2 && !window.is_round &&
                         window.spatial_sigma == Window::kUnlimited;
  return pairs_pay ? mean_by_pairs<kChannels, kRough> : mean_of_windows<kChannels, false, kRough>;
}

void window_mean_tile(const View& image, const View& guide, const Window& window,
                      const View* tolerance, Rect tile, Image& result) {
  const Rect needed = tile.grown(window.radius);
  const bool grey = image.channels() == 1;
  const auto kernel = tolerance != nullptr
                          ? (grey ? mean_of_windows<1, true, true> : mean_of_windows<3, true, true>)
                      : window.has_rough_weights
                          ? (grey ? kernel_for<1, true>(window) : kernel_for<3, true>(window))
                          : (grey ? kernel_for<1, false>(window) : kernel_for<3, false>(window));
  kernel(image.window(needed), guide.window(needed), window, tolerance, tile, result);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(window_mean_tile);

Image window_mean(const View& image, const View& guide, const Window& window, Rect area,
                  Runner& runner) {
  assert(window.radius >= 1 && image.channels() == guide.channels());
  Image result(area, image.channels());
  runner.for_each_tile(area, 256, 48, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(window_mean_tile)(image, guide, window, nullptr, tile, result);
  });
  return result;
}

void varying_window_mean(const View& image, const View& guide, const Window& window,
                         const View& tolerance, Rect tile, Image& result) {
  assert(window.has_rough_weights && tolerance.channels() == 1 + image.channels());
  HWY_DYNAMIC_DISPATCH(window_mean_tile)(image, guide, window, &tolerance, tile, result);
}

}  // namespace planish
#endif
