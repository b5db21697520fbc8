// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/cartoon.h"

#include <cmath>

#include "filters/effects/shadow_curve.h"
#include "filters/image/colour.h"
#include "filters/kernels/orientation.h"
#include "filters/kernels/strokes.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// The luma of a difference of colours, enlarged where that is mostly one of hue: red on green needs
// an outline as much as black on white.
View signed_contrast(const View& difference, Rect area, Runner& runner) {
  if (difference.channels() == 1) return difference;
  const View parts = convert(difference, kToYCbCr, area, runner);
  return pointwise(
      area, runner,
      [](float light, float blue, float red) {
        constexpr float kLargestGain = 5;
        constexpr float kLeast = 1e-12F;
        const float chroma = 2 * (square(blue) + square(red));
        return light *
               std::sqrt(1 + chroma / (square(light) + chroma / square(kLargestGain) + kLeast));
      },
      parts.select(0), parts.select(1), parts.select(2));
}

// Positive on the dark side of edges and in thin dark lines, in proportion to their contrast.
Stage ink_response(GraphBuilder& graph, const Stage& colours, float sigma) {
  constexpr float kSurroundRatio = 1.6F;
  constexpr float kFlowRatio = 2.5F;
  constexpr float kStrokeRatio = 4;

  const Stage difference =
      derive({mapped(std::minus(), blurred(graph, colours, kSurroundRatio * sigma),
                     blurred(graph, colours, sigma))},
             1, signed_contrast);
  const Stage tensor =
      blurred(graph, derive({colours, 1}, 3, structure_tensor), kFlowRatio * sigma);

  const float radius = kStrokeRatio * sigma;
  const int reach = stroke_reach(radius);
  // Two short straight blurs follow a curve better than a long one.
  return combine({{difference, 2 * reach}, {tensor, reach}}, 1,
                 [radius](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const Rect wide = inputs[1].rect();
                   const Image normals = edge_normals(inputs[1], wide, runner);
                   const Image once = blur_along_edges(inputs[0], normals, radius, wide, runner);
                   return blur_along_edges(once, normals, radius, area, runner);
                 });
}

// How much `image` changes from one pixel to the next: a threshold that is as wide leaves no
// jagged edge. Reads one pixel around `area`.
Image change_per_pixel(const View& image, Rect area, Runner& runner) {
  const View wide = image.window(area.grown(1));
  return pointwise(
      area, runner,
      [](float left, float right, float above, float below) {
        constexpr float kLeast = 1e-4F;
        return std::sqrt(square(right - left) + square(below - above)) / 2 + kLeast;
      },
      wide.moved(1, 0), wide.moved(-1, 0), wide.moved(0, 1), wide.moved(0, -1));
}

// What to add to `brightness` to bring it to the nearest of the steps.
Stage step_offsets(const Stage& brightness, float steps, float softness) {
  return derive({brightness, 1}, 1,
                [steps, softness](const View& image, Rect area, Runner& runner) {
                  return pointwise(
                      area, runner,
                      [steps, softness](float value, float change) {
                        const float width = std::min(softness + change * steps, 1.0F);
                        const float within = value * steps - std::floor(value * steps);
                        return (saturate((within - 0.5F) / width + 0.5F) - within) / steps;
                      },
                      image, change_per_pixel(image, area, runner));
                });
}

Stage inked(const Stage& paint, const Stage& response, float lines) {
  // The response that draws a line when `lines` is at its least and at its most.
  constexpr float kStrictest = 0.025F;
  constexpr float kMostLenient = 0.0008F;
  const float threshold = kStrictest * std::pow(kMostLenient / kStrictest, lines);
  return combine({{paint}, {response, 1}}, paint.channels(),
                 [threshold](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const Image ink = pointwise(
                       area, runner,
                       [threshold](float value, float change) {
                         // A line that barely passes the threshold fades out instead of breaking
                         // up.
                         constexpr float kFaintest = 0.4F;
                         const float weight =
                             mix(kFaintest, 1, saturate(2 * ((value + change) / threshold - 1)));
                         return weight * saturate((value - threshold) / change + 0.5F);
                       },
                       inputs[1], change_per_pixel(inputs[1], area, runner));
                   return pointwise(
                       area, runner,
                       [](float colour, float share) {
                         // The ink keeps a trace of the colour under it.
                         constexpr float kOpacity = 0.9F;
                         return colour * (1 - kOpacity * share);
                       },
                       inputs[0], ink);
                 });
}

}  // namespace

Stage cartoon(GraphBuilder& graph, const Cartoon& options) {
  constexpr float kContrast = 0.07F;
  constexpr float kSigmaPerWidth = 0.5F;
  // In pixels of the copy in which lines are found.
  constexpr float kNarrowestSigma = 0.6F;
  constexpr float kWidestSigma = 2.5F;
  // Lines are found in a picture that keeps this much of the detail, so that faces keep features.
  constexpr float kDetailInLines = 0.3F;

  const float unit = options.pen_size(graph.canvas());
  const Stage original = with_shadow_curve(graph.input());
  const auto simplified = [&](const Stage& picture) {
    const float size = at_level(main_size(options, unit), picture.grid().level);
    return graph.cached(smoothed(graph, picture, {options.smoother, size, kContrast}));
  };
  const Stage flat = without_shadow_curve(simplified(original));

  const Stage brightness = luma_of(flat);
  const float saturation = options.saturation;
  Stage paint =
      mapped([saturation](float colour, float grey,
                          float offset) { return mix(grey, colour, saturation) + offset; },
             flat, brightness,
             step_offsets(blurred(graph, brightness, unit), options.levels - 1, options.softness));
  if (options.lines == 0) return paint;

  const float sigma = kSigmaPerWidth * options.line_width * unit;
  const int level = levels_for(sigma, kWidestSigma);
  const Stage small = small_copy(graph, original, level);
  const Stage model = mapped([](float plain, float own) { return mix(plain, own, kDetailInLines); },
                             simplified(small), small);
  const Stage response =
      ink_response(graph, model, std::max(at_level(sigma, level), kNarrowestSigma));
  return inked(paint, enlarged(graph.cached(response), flat.grid()), options.lines);
}

}  // namespace planish
