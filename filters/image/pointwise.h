// SPDX-License-Identifier: LGPL-3.0-or-later

// Pixel-by-pixel arithmetic, in loops that the compiler can vectorise.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

namespace detail {

template <class Formula, class... Rows>
void fill_row(float* __restrict to, int width, Formula formula, const Rows*... from) {
  for (int i = 0; i < width; ++i) to[i] = formula(from[i]...);
}

#if defined(__x86_64__) && defined(__GNUC__)
#define PLANISH_HAS_AVX2_ROWS
// No multiply-add is fused, so this copy gives the same bits.
template <class Formula, class... Rows>
[[gnu::target("avx2"), gnu::flatten]] void fill_row_with_avx2(float* __restrict to, int width,
                                                              Formula formula,
                                                              const Rows*... from) {
  detail::fill_row(to, width, formula, from...);
}
#endif

}  // namespace detail

/// Sets `width` values to `formula` of the values in the rows `from`, none of which is `to`.
template <class Formula, class... Rows>
void fill_row(float* to, int width, const Formula& formula, const Rows*... from) {
#ifdef PLANISH_HAS_AVX2_ROWS
  if (__builtin_cpu_supports("avx2"))
    return detail::fill_row_with_avx2(to, width, formula, from...);
#endif
  detail::fill_row(to, width, formula, from...);
}

/// Sets `area` of `result` to `formula(views' values...)`, on this thread. Each view covers `area`,
/// and has as many channels as `result`, or one that serves them all.
template <class Formula, class... Views>
void pointwise_into(Image& result, Rect area, const Formula& formula, const Views&... views) {
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int channel = 0; channel < result.channels(); ++channel) {
      const auto row_of = [&](const View& view) {
        return view.at(view.channels() == 1 ? 0 : channel, area.x, y);
      };
      fill_row(result.at(channel, area.x, y), area.width, formula, row_of(views)...);
    }
  }
}

/// The same as a new image, with as many channels as the widest view.
template <class Formula, class... Views>
Image pointwise(Rect area, Runner& runner, Formula formula, const View& first,
                const Views&... rest) {
  Image result(area, std::max({first.channels(), rest.channels()...}));
  runner.for_each_row(area, [&](int y) {
    pointwise_into(result, {area.x, y, area.width, 1}, formula, first, rest...);
  });
  return result;
}

/// `from` at 0 and `to` at 1.
constexpr float mix(float from, float to, float share) {
  return from + share * (to - from);
}

constexpr float square(float value) {
  return value * value;
}

/// Clamps to 0..1, in the form that compiles to minimum and maximum instructions.
constexpr float saturate(float value) {
  const float floored = value > 0.0F ? value : 0.0F;
  return floored < 1.0F ? floored : 1.0F;
}

/// 0 up to `low` and 1 from `high` on, with no kink at either.
constexpr float smooth_step(float low, float high, float value) {
  const float share = saturate((value - low) / (high - low));
  return share * share * (3 - 2 * share);
}

}  // namespace planish
