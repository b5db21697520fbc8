// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/light.h"

#include <limits>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"

namespace planish {
namespace {

// IEC 61966-2-1. The straight part goes on below 0, and the curved one above 1.
constexpr float kSlope = 12.92F;
constexpr float kKnee = 0.04045F;
constexpr float kOffset = 0.055F;
constexpr float kGamma = 2.4F;

constexpr auto kEncode = [](float light) {
  const float root = quick_pow(light, 1 / kGamma);
  const float curved = root + kOffset * (root - 1);
  const bool finite = light <= std::numeric_limits<float>::max();
  return light <= kKnee / kSlope ? light * kSlope : finite ? curved : light;
};

constexpr auto kDecode = [](float value) {
  const float curved = quick_pow((value + kOffset) * (1 / (1 + kOffset)), kGamma);
  const bool finite = value <= std::numeric_limits<float>::max();
  return value <= kKnee ? value * (1 / kSlope) : finite ? curved : value;
};

template <class Curve>
Image with_curve(const View& pixels, Curve curve, Runner& runner) {
  const Rect area = pixels.rect();
  const int colours = pixels.channels() < 3 ? 1 : 3;
  Image result(area, pixels.channels());
  runner.for_each_row(area, [&](int y) {
    for (int c = 0; c < colours; ++c)
      fill_row(result.row(c, y), area.width, curve, pixels.row(c, y));
    if (pixels.channels() > colours) {
      std::copy_n(pixels.row(colours, y), area.width, result.row(colours, y));
    }
  });
  return result;
}

}  // namespace

View convert_light(const View& pixels, Light from, Light to, Runner& runner) {
  if (from == to) return pixels;
  return to == Light::kLinear ? with_curve(pixels, kDecode, runner)
                              : with_curve(pixels, kEncode, runner);
}

}  // namespace planish
