// SPDX-License-Identifier: LGPL-3.0-or-later

// The sums of windows that are the same at every pixel. Two pixels then give each other the same
// weight, which is computed once, from the upper or the left one.
#if defined(PLANISH_KERNELS_WINDOW_PAIRS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLANISH_KERNELS_WINDOW_PAIRS_INL_H
#undef PLANISH_KERNELS_WINDOW_PAIRS_INL_H
#else
#define PLANISH_KERNELS_WINDOW_PAIRS_INL_H
#endif

#include <cmath>

#include "filters/kernels/vector-inl.h"
#include "filters/kernels/window_mean.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

/// The window must be square, with no spatial weight.
template <int kChannels, bool kRough>
class WindowPairs {
 public:
  WindowPairs(const View& image, const View& guide, const Window& window, Rect tile)
      : radius_(window.radius),
        limit_(kChannels * window.threshold * window.threshold),
        tile_(tile),
        span_(Rect::between(tile.x - round_up(radius_, kLanes), tile.y - radius_,
                            tile.right() + radius_, tile.bottom())),
        pixels_(span_.grown(round_up(radius_, kLanes)), 2 * kChannels),
        weights_({span_.x, -radius_, span_.width, 2 * radius_ + 1}, 1),
        sums_(tile, kChannels + 1, 0.0F) {
    // The guide is scaled so that its squared steps are the exponent itself.
    copy_planes(image, 1, 0);
    copy_planes(guide, std::sqrt(-gaussian_exponent(window.range_sigma) / kChannels), kChannels);
  }

  /// For each pixel of the tile, its weighted differences from its neighbours, and then their
  /// weight.
  View sums() {
    for (int y = span_.y; y < span_.bottom(); ++y) {
      for (int down = std::max(tile_.y - y, 0); down <= radius_; ++down) {
        const int first = down == 0 ? 1 : -radius_;
        weigh_pairs(y, down, first);
        if (y >= tile_.y) add_pairs<false>(y, y + down, first);
        if (y + down < tile_.bottom()) add_pairs<true>(y + down, y, first);
      }
    }
    return sums_;
  }

 private:
  // Only what lies within the radius of the tile counts. The rest is there to fill whole vectors.
  void copy_planes(const View& source, float factor, int first_channel) {
    const Rect needed = tile_.grown(radius_);
    const View input = source.window(needed);
    for (int c = 0; c < kChannels; ++c) {
      for (int y = needed.y; y < needed.bottom(); ++y) {
        const float* from = input.row(c, y);
        float* to = pixels_.at(first_channel + c, needed.x, y);
        for (int i = 0; i < needed.width; i += kLanes)
          store(load(from + i) * splat(factor), to + i);
      }
    }
  }

  // Pairs row `y` with the row `down` from it, from `first` columns to the side up to the radius.
  void weigh_pairs(int y, int down, int first) {
    const std::ptrdiff_t plane = pixels_.row(1, y) - pixels_.row(0, y);
    const std::ptrdiff_t stride = weights_.stride();
    const int count = radius_ + 1 - first;
    const Floats limit = splat(limit_);
    const float* own_row = pixels_.at(0, span_.x, y);
    const float* other_row = pixels_.at(0, span_.x + first, y + down);
    float* weight_row = weights_.row(0, first);
    for (int i = 0, width = span_.width; i < width; i += kLanes) {
      Floats own[2 * kChannels];
      for (int c = 0; c < 2 * kChannels; ++c) own[c] = load(own_row + c * plane + i);
      for (int n = 0; n < count; ++n) {
        const auto step = [&](int c)
                              HWY_ATTR { return own[c] - load(other_row + c * plane + i + n); };
        Floats exponent = splat(kRough ? kExponentOffset : 0);
        Floats distance = step(0) * step(0);
        HWY_UNROLL(3)
        for (int c = 0; c < kChannels; ++c) {
          exponent = hn::NegMulAdd(step(kChannels + c), step(kChannels + c), exponent);
          if (c > 0) distance = hn::MulAdd(step(c), step(c), distance);
        }
        store(hn::IfThenElseZero(distance < limit,
                                 kRough ? rough_exp2(exponent) : weight_exp2(exponent)),
              weight_row + n * stride + i);
      }
    }
  }

  // Adds those pairs to the sums of row `y`, which holds their first or their second pixels. Two
  // vectors at a time, as each sum must wait for itself.
  template <bool kHoldsSecond>
  void add_pairs(int y, int other_y, int first) {
    constexpr int kSide = kHoldsSecond ? -1 : 1;
    const std::ptrdiff_t plane = pixels_.row(1, y) - pixels_.row(0, y);
    const std::ptrdiff_t sum_plane = sums_.row(1, y) - sums_.row(0, y);
    const std::ptrdiff_t weight_step = weights_.stride() - (kHoldsSecond ? 1 : 0);
    const int count = radius_ + 1 - first;
    const float* own_row = pixels_.at(0, tile_.x, y);
    const float* other_row = pixels_.at(0, tile_.x + kSide * first, other_y);
    const float* weight_row = weights_.at(0, tile_.x - (kHoldsSecond ? first : 0), first);
    float* sum_row = sums_.row(0, y);
    for (int i = 0, width = tile_.width; i < width; i += 2 * kLanes) {
      Floats own[2][kChannels], sums[2][kChannels + 1];
      for (int v = 0; v < 2; ++v) {
        for (int c = 0; c < kChannels; ++c) own[v][c] = load(own_row + c * plane + i + v * kLanes);
        for (int c = 0; c <= kChannels; ++c)
          sums[v][c] = load(sum_row + c * sum_plane + i + v * kLanes);
      }
      for (int n = 0; n < count; ++n) {
        HWY_UNROLL(2)
        for (int v = 0; v < 2; ++v) {
          const Floats weight = load(weight_row + n * weight_step + i + v * kLanes);
          sums[v][kChannels] += weight;
          for (int c = 0; c < kChannels; ++c) {
            const Floats other = load(other_row + c * plane + kSide * n + i + v * kLanes);
            sums[v][c] = hn::MulAdd(weight, own[v][c] - other, sums[v][c]);
          }
        }
      }
      for (int v = 0; v < 2; ++v) {
        for (int c = 0; c <= kChannels; ++c)
          store(sums[v][c], sum_row + c * sum_plane + i + v * kLanes);
      }
    }
  }

  int radius_;
  float limit_;
  Rect tile_;
  // The pixels that are the first of a pair.
  Rect span_;
  // The image's channels, and then the guide's.
  Image pixels_;
  // Of one pair of rows, with a row for each step to the side.
  Image weights_;
  Image sums_;
};

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
