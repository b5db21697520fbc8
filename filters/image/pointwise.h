// Pixel-by-pixel arithmetic, in loops that the compiler can vectorise.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// An image whose values are `formula(first's value, rest's values...)`. It has as many channels as
/// the widest view; a view of one channel serves them all. Each view must cover `area`.
template <class Formula, class... Views>
Image pointwise(Rect area, Runner& runner, Formula formula, const View& first,
                const Views&... rest) {
  Image result(area, std::max({first.channels(), rest.channels()...}));
  const auto fill_row = [formula, width = area.width](float* __restrict to, auto... from) {
    for (int i = 0; i < width; ++i) to[i] = formula(from[i]...);
  };
  runner.for_each_row(area, [&](int y) {
    for (int channel = 0; channel < result.channels(); ++channel) {
      const auto row_of = [&](const View& view) {
        return view.at(view.channels() == 1 ? 0 : channel, area.x, y);
      };
      fill_row(result.row(channel, y), row_of(first), row_of(rest)...);
    }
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

}  // namespace planish
