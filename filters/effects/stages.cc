#include "filters/effects/stages.h"

#include <cmath>

#include "filters/effects/proportion.h"
#include "filters/graph/resample.h"
#include "filters/image/colour.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"

namespace planish {
namespace {

// The root of the value below which the lifting curve is straight.
constexpr float kLift = 0.125F;

}  // namespace

Stage luma_of(const Stage& colours) {
  return derive({colours}, 1, Recipe("luma"), luma);
}

Stage lifted(const Stage& colours) {
  const auto lift = [](float value) {
    return value / (std::sqrt(std::abs(value) + square(kLift)) + kLift);
  };
  return mapped(Recipe("lift"), lift, colours);
}

Stage lowered(const Stage& colours) {
  const auto lower = [](float value) { return value * (std::abs(value) + 2 * kLift); };
  return mapped(Recipe("lower"), lower, colours);
}

Stage small_copy(Scene& scene, const Stage& input, int levels) {
  return levels > 0 ? scene.keep(reduced(input, levels)) : input;
}

Stage blurred(Scene& scene, const Stage& input, float sigma) {
  constexpr float kWidestDirect = 8;
  const int levels = levels_for(sigma, kWidestDirect);
  // Halving blurs too, and enlarging as much again.
  const float resampling = 2 * halving_variance(levels);
  const float rest = at_level(std::sqrt(square(sigma) - resampling), levels);
  const Stage small =
      derive({reduced(input, levels), gaussian_reach(rest)}, input.channels(),
             Recipe("blur", {rest}), [rest](const View& image, Rect area, Runner& runner) {
               return gaussian(image, rest, area, runner);
             });
  return levels == 0 ? small : enlarged(scene.keep(small), input.grid());
}

Image stacked(const std::vector<View>& parts, Rect area) {
  int channels = 0;
  for (const View& part : parts) channels += part.channels();
  Image result(area, channels);
  int first = 0;
  for (const View& part : parts) {
    result.paste(part, first);
    first += part.channels();
  }
  return result;
}

View brightest_channel(const View& colours, Rect area, Runner& runner) {
  if (colours.channels() == 1) return colours.window(area);
  return pointwise(
      area, runner,
      [](float red, float green, float blue) { return std::max(std::max(red, green), blue); },
      colours.select(0), colours.select(1), colours.select(2));
}

}  // namespace planish
