// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/infill.h"

#include <array>
#include <cmath>
#include <functional>
#include <optional>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

// Sigmas: the blur that grain is the rest of, and the one over which its power is taken.
constexpr float kGrainBlur = 2;
constexpr float kPowerBlur = 3;

struct Point {
  int x;
  int y;

  Point along(Point direction, int steps) const {
    return {x + steps * direction.x, y + steps * direction.y};
  }
};

constexpr Point kLines[] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

using Colour = std::array<float, 3>;

Image mean_of_known(const View& values, const View& known, float sigma, Rect area, Runner& runner) {
  const Rect wide = known.around(area, gaussian_reach(sigma));
  return pointwise(
      area, runner, [](float sum, float weight) { return sum / (weight + 1e-12F); },
      gaussian(pointwise(wide, runner, std::multiplies(), values, known), sigma, area, runner),
      gaussian(known, sigma, area, runner));
}

class Filler {
 public:
  Filler(View picture, const View& holes, int farthest, Rect area, Runner& runner)
      : picture_(std::move(picture)),
        known_(pointwise(
            holes.rect(), runner, [](float hole) { return 1 - hole; }, holes)),
        farthest_(farthest) {
    const Rect sources = known_.around(area, farthest);
    const Rect wide = known_.around(sources, gaussian_reach(kPowerBlur));
    smooth_ = mean_of_known(picture_, known_, kGrainBlur, wide, runner);
    const Image squares = pointwise(
        wide, runner, [](float value, float smooth) { return square(value - smooth); }, picture_,
        smooth_);
    power_ =
        mean_of_known(mean_of_channels(squares, wide, runner), known_, kPowerBlur, sources, runner);
  }

  void fill(Point hole, Image& result) const {
    Colour sum = {};
    float total = 0;
    auto width = static_cast<float>(2 * farthest_);
    for (const Point line : kLines) {
      const std::optional<Crossing> crossing = cross(hole, line);
      if (!crossing) continue;
      for (int c = 0; c < result.channels(); ++c) sum[c] += crossing->weight * crossing->colour[c];
      total += crossing->weight;
      width = std::min(width, crossing->length);
    }
    if (total == 0) return;
    // Across a pixel or two, the ends bring their own grain.
    const float share = smooth_step(2, 7, width);
    const Colour grain = share > 0 ? grain_for(hole) : Colour();
    for (int c = 0; c < result.channels(); ++c)
      *result.at(c, hole.x, hole.y) = sum[c] / total + share * grain[c];
  }

 private:
  struct Crossing {
    Colour colour;
    float weight;
    float length;
  };

  static float at(const View& view, int channel, Point p) { return *view.at(channel, p.x, p.y); }

  bool is_known(Point p) const { return known_.rect().contains(p.x, p.y) && at(known_, 0, p) > 0; }

  // Signed as `way` is, or 0 if there is no end.
  int steps_to_end(Point hole, Point line, int way) const {
    for (int steps = 1; steps < farthest_; ++steps) {
      if (is_known(hole.along(line, way * steps))) return way * steps;
    }
    return 0;
  }

  std::optional<Crossing> cross(Point hole, Point line) const {
    // Differences below this are grain.
    constexpr float kFaint = 0.015F;
    // For a line with one end, as at the picture's edge.
    constexpr float kLastResort = 1e-3F;

    int back = steps_to_end(hole, line, -1);
    int forth = steps_to_end(hole, line, 1);
    if (back == 0 && forth == 0) return {};
    const bool has_both = back != 0 && forth != 0;
    const int steps = has_both ? forth - back : 2 * std::abs(back + forth);
    const float place = has_both ? static_cast<float>(-back) / steps : 0;
    if (!has_both) back = forth = back + forth;

    Crossing crossing = {
        .length = steps * std::hypot(static_cast<float>(line.x), static_cast<float>(line.y))};
    // The grain of the ends would be drawn out into streaks.
    const float smoothing = smooth_step(4, 12, crossing.length);
    const auto value = [&](int channel, int offset) {
      const Point p = hole.along(line, offset);
      return mix(at(picture_, channel, p), at(smooth_, channel, p), smoothing);
    };
    const int before = is_known(hole.along(line, back - 1)) ? back - 1 : back;
    const int after = is_known(hole.along(line, forth + 1)) ? forth + 1 : forth;
    float change = 0;
    for (int c = 0; c < picture_.channels(); ++c) {
      const float first = value(c, back);
      const float last = value(c, forth);
      crossing.colour[c] = mix(first, last, place);
      change +=
          square(last - first) + square(value(c, before) - first) + square(value(c, after) - last);
    }
    crossing.weight =
        (has_both ? 1 : kLastResort) / (square(crossing.length) * crossing.length *
                                        (change / picture_.channels() + square(kFaint)));
    return crossing;
  }

  // Neighbours mostly take theirs from the same offset, which keeps the grain's clumps whole.
  Colour grain_for(Point hole) const {
    constexpr Point kWays[] = {{1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    for (int distance = 6; distance <= farthest_; distance *= 2) {
      std::optional<Point> plainest;
      for (const Point way : kWays) {
        const Point source = hole.along(way, distance);
        if (is_known(source) && (!plainest || at(power_, 0, source) < at(power_, 0, *plainest)))
          plainest = source;
      }
      if (plainest) return grain_at(*plainest, at(power_, 0, hole));
    }
    return {};
  }

  // No stronger than `power_around` the hole, which is 0 deep within a wide one.
  Colour grain_at(Point source, float power_around) const {
    constexpr float kDeviations = 2.5F;
    const float power = at(power_, 0, source);
    const float most = kDeviations * std::sqrt(power);
    const float gain =
        power_around > 0 && power_around < power ? std::sqrt(power_around / power) : 1;
    Colour grain = {};
    for (int c = 0; c < picture_.channels(); ++c)
      grain[c] = gain * std::clamp(at(picture_, c, source) - at(smooth_, c, source), -most, most);
    return grain;
  }

  View picture_;
  View known_;
  int farthest_;
  View smooth_;
  View power_;
};

}  // namespace

Image infilled(const View& picture, const View& holes, int farthest, Rect area, Runner& runner) {
  Image result = stacked({picture}, area);
  if (is_zero(holes.window(area))) return result;
  const Filler filler(picture, holes, farthest, area, runner);
  runner.for_each_row(area, [&](int y) {
    for (int x = area.x; x < area.right(); ++x) {
      if (*holes.at(0, x, y) > 0) filler.fill({x, y}, result);
    }
  });
  return result;
}

int infill_reach(int farthest) {
  return farthest + gaussian_reach(kPowerBlur) + gaussian_reach(kGrainBlur);
}

}  // namespace planish
