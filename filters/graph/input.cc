// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/input.h"

#include <atomic>
#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/pyramid.h"

namespace planish {
namespace {

// Far above any real picture, and low enough that sums of squares stay finite.
constexpr float kLargestPerceptual = 1e4F;
constexpr float kLargestLinear = 1e18F;

constexpr int kFillLevels = 5;

// The sum of ever wider and fainter blurs of `image`, in which the nearest content dominates.
Image spread(const View& image, int levels, Rect area, Runner& runner) {
  constexpr float kFade = 0.1F;
  const Image half = halve(image, image.rect().cells(2), runner);
  if (levels == 1) return enlarge(half, area, runner);
  const Image sum = pointwise(
      half.rect(), runner, [](float near, float far) { return near + kFade * far; }, half,
      spread(half, levels - 1, half.rect(), runner));
  return enlarge(sum, area, runner);
}

Image blur_by_halving(const View& image, int levels, Rect area, Runner& runner) {
  const Image half = halve(image, image.rect().cells(2), runner);
  if (levels == 1) return enlarge(half, area, runner);
  return enlarge(blur_by_halving(half, levels - 1, half.rect(), runner), area, runner);
}

}  // namespace

Input::Input(Host& host, const Canvas& canvas, Light light)
    : host_(host),
      canvas_(canvas),
      light_(light),
      largest_usable_(light == Light::kLinear ? kLargestLinear : kLargestPerceptual) {}

View Input::original(Rect area, Runner& runner) {
  if (!window_.rect().contains(area)) {
    forget();
    const View pixels = host_.read_input(area, runner);
    window_is_solid_ = is_solid(pixels, runner);
    window_ = pixels;
  }
  return window_.window(area);
}

View Input::opaque(Rect area, Runner& runner) {
  const View pixels = original(area, runner);
  return window_is_solid_ ? pixels.select(0, canvas_.colours) : fill(area, runner);
}

View Input::weights(Rect area, Runner& runner) {
  const View pixels = original(area, runner);
  Image weight = canvas_.has_alpha ? pointwise(
                                         area, runner, [](float alpha) { return saturate(alpha); },
                                         pixels.select(canvas_.colours))
                                   : Image(area, 1, 1.0F);
  for (int channel = 0; channel < canvas_.colours && !window_is_solid_; ++channel) {
    weight = pointwise(
        area, runner,
        [limit = largest_usable_](float so_far, float value) {
          return std::abs(value) <= limit ? so_far : 0.0F;
        },
        weight, pixels.select(channel));
  }
  return weight;
}

View Input::restore(const View& result, Runner& runner) {
  if (canvas_.is_integer && !canvas_.has_alpha) return result;
  const Rect area = result.rect();
  const int colours = canvas_.colours;
  const bool draws_alpha = result.channels() > colours;
  const View pixels = original(area, runner);
  if (window_is_solid_ && !canvas_.has_alpha) return result;

  View colour = result.select(0, colours);
  // Linear light is being fitted to the display's range, which leaves no room for infinities.
  if (!window_is_solid_ && light_ != Light::kLinear) {
    colour = pointwise(
        area, runner,
        [](float ours, float theirs, float weight) { return weight > 0 ? ours : theirs; }, colour,
        pixels.select(0, colours), weights(area, runner));
  }
  if (!canvas_.has_alpha && !draws_alpha) return colour;

  View alpha = canvas_.has_alpha ? pixels.select(colours) : result.select(colours);
  if (canvas_.has_alpha && draws_alpha) {
    alpha = pointwise(
        area, runner, [](float own, float drawn) { return drawn > 0 ? own * drawn : 0.0F; }, alpha,
        result.select(colours));
  }
  Image output(area, colours + 1);
  runner.for_each_tile(area, area.width, 32, [&](Rect strip) {
    output.paste(colour.window(strip));
    output.paste(alpha.window(strip), colours);
  });
  return output;
}

View Input::fill(Rect area, Runner& runner) {
  constexpr int kSurroundingLevels = 3;
  // Far from anything visible, the fill fades to grey.
  constexpr float kGrey = 0.5F;
  constexpr float kGreyWeight = 1e-15F;

  const Rect wide = area.grown(kFillReach) & canvas_.bounds;
  const View weight = weights(wide, runner);
  const View colour = original(wide, runner).select(0, canvas_.colours);
  const Image weighted = pointwise(
      wide, runner, [](float value, float w) { return w > 0 ? value * w : 0.0F; }, colour, weight);

  return pointwise(
      area, runner,
      [](float own, float w, float usual_w, float near_sum, float near_w) {
        const float borrowed = (near_sum + kGrey * kGreyWeight) / (near_w + kGreyWeight);
        if (w <= 0) return borrowed;
        return w >= 1 || w >= usual_w ? own : mix(borrowed, own, w / usual_w);
      },
      colour, weight, blur_by_halving(weight, kSurroundingLevels, area, runner),
      spread(weighted, kFillLevels, area, runner), spread(weight, kFillLevels, area, runner));
}

bool Input::is_solid(const View& pixels, Runner& runner) const {
  if (canvas_.is_integer && !canvas_.has_alpha) return true;
  std::atomic<bool> solid = true;
  const int width = pixels.rect().width;
  runner.for_each_row(pixels.rect(), [&, limit = largest_usable_](int y) {
    int flaws = 0;
    for (int channel = 0; channel < canvas_.colours; ++channel) {
      const float* row = pixels.row(channel, y);
      for (int i = 0; i < width; ++i) flaws += std::abs(row[i]) <= limit ? 0 : 1;
    }
    if (canvas_.has_alpha) {
      const float* alpha = pixels.row(canvas_.colours, y);
      for (int i = 0; i < width; ++i) flaws += alpha[i] >= 1 ? 0 : 1;
    }
    if (flaws > 0) solid = false;
  });
  return solid;
}

}  // namespace planish
