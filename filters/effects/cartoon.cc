// Winnemöller's abstraction: smoothed colours, luma in soft steps, and ink where a difference of
// Gaussians finds the dark side of an edge. That difference is blurred along the edges first, which
// joins specks into strokes.
#include "filters/effects/cartoon.h"

#include <cmath>

#include "filters/effects/proportion.h"
#include "filters/effects/stages.h"
#include "filters/graph/resample.h"
#include "filters/image/colour.h"
#include "filters/kernels/orientation.h"
#include "filters/kernels/strokes.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

Controls controls() {
  return Controls(
      {smoother_parameter(Smoother::kDenoise),
       {.name = "size",
        .label = N_("Simplify"),
        .tooltip =
            N_("The size of detail that is painted over. Like the lines, it grows with the image."),
        .initial = 16,
        .range = {1, 100},
        .slider = {1, 40},
        .digits = 1},
       {.name = "levels",
        .label = N_("Shades"),
        .tooltip = N_("The number of steps from black to white"),
        .kind = Kind::kInteger,
        .initial = 10,
        .range = {2, 64},
        .slider = {3, 20}},
       {.name = "softness",
        .label = N_("Softness"),
        .tooltip = N_("How gently one shade passes into the next: 0 is flat paint, 1 no steps"),
        .initial = 0.12,
        .range = {0, 1}},
       {.name = "saturation",
        .label = N_("Saturation"),
        .tooltip = N_("The strength of colours: 1 keeps them, and 0 is grey"),
        .initial = 1.25,
        .range = {0, 3},
        .slider = {0, 2}},
       {.name = "lines",
        .label = N_("Lines"),
        .tooltip = N_("How many edges are inked, from none to even the faint ones"),
        .initial = 0.5,
        .range = {0, 1}},
       {.name = "line-width",
        .label = N_("Line width"),
        .tooltip =
            N_("About this many pixels in an image 1250 pixels across, and more in a larger one"),
        .initial = 3,
        .range = {0.5, 16},
        .slider = {1, 8},
        .digits = 1}},
      {{"comic", N_("Comic"), "levels=6 softness=0 saturation=1.5 lines=0.6 line-width=4"},
       {"poster", N_("Poster"), "size=30 levels=7 softness=0 lines=0"},
       {"painted", N_("Painted"), "levels=12 softness=0.75 lines=0.4 line-width=2"}});
}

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
Stage ink_demand(Scene& scene, const Stage& colours, float sigma) {
  constexpr float kSurroundRatio = 1.6F;
  constexpr float kFlowRatio = 2.5F;
  constexpr float kStrokeRatio = 4;

  const Stage difference = derive(
      {mapped(Recipe("difference"), std::minus(), blurred(scene, colours, kSurroundRatio * sigma),
              blurred(scene, colours, sigma))},
      1, Recipe("signed contrast"), signed_contrast);
  const Stage tensor = blurred(scene, derive({colours, 1}, 3, Recipe("tensor"), structure_tensor),
                               kFlowRatio * sigma);

  const float radius = kStrokeRatio * sigma;
  const int reach = stroke_reach(radius);
  // Two short straight blurs follow a curve better than a long one.
  return combine({{difference, 2 * reach}, {tensor, reach}}, 1, Recipe("ink demand", {radius}),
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
  return derive({brightness, 1}, 1, Recipe("steps", {steps, softness}),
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

Stage inked(const Stage& paint, const Stage& demand, float lines) {
  // The demand that draws a line when `lines` is at its least and at its most.
  constexpr float kStrictest = 0.025F;
  constexpr float kMostLenient = 0.0008F;
  const float threshold = kStrictest * std::pow(kMostLenient / kStrictest, lines);
  return combine({{paint}, {demand, 1}}, paint.channels(), Recipe("ink", {threshold}),
                 [threshold](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const Image ink = pointwise(
                       area, runner,
                       [threshold](float value, float change) {
                         // A line that is barely called for fades out instead of breaking up.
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

Stage build(Scene& scene, const Settings& settings) {
  constexpr float kContrast = 0.07F;
  constexpr float kSigmaPerWidth = 0.5F;
  // In pixels of the copy in which lines are found.
  constexpr float kNarrowestSigma = 0.6F;
  constexpr float kWidestSigma = 2.5F;
  // Lines are found in a picture that keeps this much of the detail, so that faces keep features.
  constexpr float kDetailInLines = 0.3F;

  const float unit = pen_size(scene.canvas());
  const Stage original = lifted(scene.input());
  const auto simplified = [&](const Stage& picture) {
    const float size = at_level(settings.real("size") * unit, picture.grid().level);
    return scene.keep(
        smoothed(scene, picture, {settings.choice<Smoother>(kSmoother), size, kContrast}));
  };
  const Stage flat = lowered(simplified(original));

  const Stage brightness = luma_of(flat);
  const float saturation = settings.real("saturation");
  Stage paint = mapped(
      Recipe("paint", {saturation}),
      [saturation](float colour, float grey, float offset) {
        return mix(grey, colour, saturation) + offset;
      },
      flat, brightness,
      step_offsets(blurred(scene, brightness, unit), settings.integer("levels") - 1,
                   settings.real("softness")));
  if (settings.real("lines") == 0) return paint;

  const float sigma = kSigmaPerWidth * settings.real("line-width") * unit;
  const int level = levels_for(sigma, kWidestSigma);
  const Stage small = small_copy(scene, original, level);
  const Stage model = mapped(
      Recipe("line model"), [](float plain, float own) { return mix(plain, own, kDetailInLines); },
      simplified(small), small);
  const Stage demand = ink_demand(scene, model, std::max(at_level(sigma, level), kNarrowestSigma));
  return inked(paint, enlarged(scene.keep(demand), flat.grid()), settings.real("lines"));
}

}  // namespace

const Filter& cartoon_filter() {
  static const Filter filter = {
      .name = "cartoon",
      .title = N_("Cartoon"),
      .description = N_("Turn a photo into flat colours and ink lines, by edge-preserving "
                        "smoothing and a difference of Gaussians"),
      .controls = controls(),
      .build = build};
  return filter;
}

}  // namespace planish
