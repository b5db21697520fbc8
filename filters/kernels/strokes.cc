// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/strokes.h"

#include <cmath>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/strokes.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

HWY_INLINE Floats between(Floats from, Floats to, Floats share) {
  return hn::MulAdd(to - from, share, from);
}

void add_shifted(const float* from, const std::vector<std::ptrdiff_t>& shifts,
                 const std::vector<float>& weights, int count, float* to) {
  // Each tap has its mirror image, of the same weight.
  for (int i = 0; i < count; i += kLanes) {
    Floats sum = splat(0);
    for (std::size_t tap = 0; tap < shifts.size(); ++tap) {
      const Floats pair = load(from + i + shifts[tap]) + load(from + i - shifts[tap]);
      sum = hn::MulAdd(pair, splat(weights[tap]), sum);
    }
    store(sum, to + i);
  }
}

// The values `across` and `down` from the pixels that start at `centre`, interpolated.
HWY_INLINE Floats sample(const float* centre, int stride, Floats across, Floats down) {
  const Floats column = hn::Floor(across);
  const Floats row = hn::Floor(down);
  const Ints index = hn::ConvertTo(IntTag(), row) * hn::Set(IntTag(), stride) +
                     hn::ConvertTo(IntTag(), column) + hn::Iota(IntTag(), 0);
  const auto in_row = [&](const float* start) HWY_ATTR {
    return between(hn::GatherIndex(FloatTag(), start, index),
                   hn::GatherIndex(FloatTag(), start + 1, index), across - column);
  };
  return between(in_row(centre), in_row(centre + stride), down - row);
}

void follow_edges(const float* from, int stride, const float* normal_x, const float* normal_y,
                  const std::vector<float>& weights, float spacing, int count, float* to) {
  for (int i = 0; i < count; i += kLanes) {
    // Past the row's end the normals are undefined, and must not lead anywhere.
    const auto inside = hn::FirstN(FloatTag(), count - i);
    const Floats across = hn::IfThenElseZero(inside, load(normal_y + i));
    const Floats down = hn::IfThenElseZero(inside, hn::Neg(load(normal_x + i)));
    Floats sum = load(from + i) * splat(2 * weights[0]);
    for (std::size_t tap = 1; tap < weights.size(); ++tap) {
      const Floats ahead = splat(spacing * tap);
      const Floats behind = hn::Neg(ahead);
      const Floats pair = sample(from + i, stride, across * ahead, down * ahead) +
                          sample(from + i, stride, across * behind, down * behind);
      sum = hn::MulAdd(pair, splat(weights[tap]), sum);
    }
    store(sum, to + i);
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(add_shifted);
HWY_EXPORT(follow_edges);

namespace {

// From the centre outwards, `spacing` apart. The centre counts on both sides, and so has half.
std::vector<float> tapered_weights(float radius, float spacing) {
  std::vector<float> weights = {0.5F};
  float total = 1;
  for (int tap = 1; tap * spacing < radius; ++tap) {
    const float share = tap * spacing / radius;
    weights.push_back((1 - share * share) * (1 - share * share));
    total += 2 * weights.back();
  }
  for (float& weight : weights) weight /= total;
  return weights;
}

}  // namespace

int stroke_reach(float radius) {
  return static_cast<int>(std::ceil(radius)) + 2;
}

Image blur_along_line(const View& image, float angle, float radius, Rect area, Runner& runner) {
  const View input = image.window(area.grown(stroke_reach(radius)));
  // Whole pixels along the nearer axis, each shared between two pixels of the other.
  const bool steep = std::abs(std::sin(angle)) > std::abs(std::cos(angle));
  const float drift = steep ? 1 / std::tan(angle) : std::tan(angle);
  const std::ptrdiff_t forward = steep ? input.stride() : 1;
  const std::ptrdiff_t sideways = steep ? 1 : input.stride();

  std::vector<std::ptrdiff_t> shifts;
  std::vector<float> weights;
  int step = 0;
  for (const float weight : tapered_weights(radius, std::hypot(1.0F, drift))) {
    const float whole = std::floor(step * drift);
    const float share = step * drift - whole;
    const std::ptrdiff_t shift = step++ * forward + static_cast<int>(whole) * sideways;
    shifts.insert(shifts.end(), {shift, shift + sideways});
    weights.insert(weights.end(), {weight * (1 - share), weight * share});
  }

  Image result(area, 1);
  runner.for_each_row(area, [&](int y) {
    HWY_DYNAMIC_DISPATCH(add_shifted)
    (input.at(0, area.x, y), shifts, weights, area.width, result.row(0, y));
  });
  return result;
}

Image blur_along_edges(const View& image, const View& normals, float radius, Rect area,
                       Runner& runner) {
  constexpr float kTapsPerSide = 4;
  const View input = image.window(area.grown(stroke_reach(radius)));
  const float spacing = std::max(radius / kTapsPerSide, 1.0F);
  const std::vector<float> weights = tapered_weights(radius, spacing);
  Image result(area, 1);
  runner.for_each_row(area, [&](int y) {
    HWY_DYNAMIC_DISPATCH(follow_edges)
    (input.at(0, area.x, y), static_cast<int>(input.stride()), normals.at(0, area.x, y),
     normals.at(1, area.x, y), weights, spacing, area.width, result.row(0, y));
  });
  return result;
}

}  // namespace planish
#endif
