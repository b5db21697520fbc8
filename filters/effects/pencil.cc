// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/pencil.h"

#include <cmath>
#include <numbers>

#include "filters/effects/graphite.h"
#include "filters/effects/shadow_curve.h"
#include "filters/image/colour.h"
#include "filters/image/logarithm.h"
#include "filters/image/tiles.h"
#include "filters/kernels/orientation.h"
#include "filters/kernels/strokes.h"
#include "filters/measure/quantiles.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// In a drawing, `share` of the pixels are darker than `tone`.
struct Tone {
  float share;
  float tone;
};

constexpr std::array<Tone, Tones().size()> kDrawingTones = {
    {{0.01F, 0.22F}, {0.11F, 0.41F}, {0.48F, 0.84F}, {0.74F, 0.96F}, {0.95F, 1}}};

Tones measure_tones(Sampler& sampler) {
  std::vector<float> values = sample_values(sampler, luma);
  Tones tones;
  for (std::size_t i = 0; i < tones.size(); ++i) {
    const float share = kDrawingTones[i].share;
    tones[i] = values.empty() ? share : quantile(values, share, Rounding::kNearest);
  }
  return tones;
}

// From 0 to 1, and in order.
Tones bounded(Tones tones) {
  float lightest = 0;
  for (float& tone : tones) tone = lightest = std::max(lightest, saturate(tone));
  return tones;
}

// Histogram matching, at a few points and only half-way: all the way, it would turn a plain
// backdrop's faintest variation into bands.
class ToneCurve {
 public:
  explicit ToneCurve(const Tones& measured) {
    for (std::size_t i = 0; i < from_.size(); ++i)
      from_[i] = (measured[i] + kDrawingTones[i].share) / 2;
  }

  float operator()(float value) const {
    float tone = kDrawingTones[0].tone;
    for (std::size_t i = 1; i < from_.size(); ++i) {
      tone += (kDrawingTones[i].tone - kDrawingTones[i - 1].tone) *
              saturate((value - from_[i - 1]) / (from_[i] - from_[i - 1]));
    }
    return tone;
  }

 private:
  Tones from_{};
};

// Each pixel of `edges` is assigned the direction, of 12, with the strongest edge response, and is
// then blurred along that direction.
Image strokes_in_tile(const View& edges, float radius, Rect tile, Runner& runner) {
  constexpr int kDirections = 12;
  const auto angle = [](int direction) {
    return std::numbers::pi_v<float> * direction / kDirections;
  };
  const Rect wide = edges.around(tile, stroke_reach(radius));
  std::array<Image, kDirections> responses;
  Image most(wide, 1, 0.0F);
  for (int direction = 0; direction < kDirections; ++direction) {
    responses[direction] = blur_along_line(edges, angle(direction), radius / 2, wide, runner);
    most = pointwise(
        wide, runner, [](float a, float b) { return std::max(a, b); }, most, responses[direction]);
  }
  Image unassigned = stacked({edges}, wide);
  Image sum(tile, 1, 0.0F);
  for (int direction = 0; direction < kDirections; ++direction) {
    const Image members = pointwise(
        wide, runner, [](float edge, float own, float best) { return own < best ? 0 : edge; },
        unassigned, responses[direction], most);
    unassigned = pointwise(wide, runner, std::minus(), unassigned, members);
    sum = pointwise(tile, runner, std::plus(), sum,
                    blur_along_line(members, angle(direction), radius, tile, runner));
  }
  return sum;
}

// About as large as the contrast of the edge that a stroke follows. `unit` is pen_size(), in pixels
// of `colours`.
Stage outlines(GraphBuilder& graph, const Stage& colours, float unit, float length) {
  constexpr int kTileSide = 256;
  constexpr float kSurroundings = 3;
  constexpr float kEdgeWidth = 4.5F;
  const Stage slopes = derive({colours, 1}, 1, [](const View& image, Rect area, Runner& runner) {
    return steepness(structure_tensor(image, area, runner), area, runner);
  });
  // Only what is steeper than its surroundings: an even slope is shading, not an outline.
  const Stage edges =
      mapped([gain = kEdgeWidth * unit](
                 float slope, float usual) { return gain * std::max(slope - usual / 2, 0.0F); },
             slopes, blurred(graph, slopes, kSurroundings * unit));

  const float radius = length * unit / 2;
  return derive({edges, stroke_reach(radius) + stroke_reach(radius / 2)}, 1,
                [radius](const View& image, Rect area, Runner& runner) {
                  return by_tiles(area, 1, kTileSide, kTileSide, runner, [&](Rect tile) {
                    return strokes_in_tile(image, radius, tile, runner);
                  });
                });
}

// The lightness that each channel is shaded to.
Stage tones(const Stage& colours, const ToneCurve& curve, bool coloured) {
  const Stage brightness = luma_of(colours);
  Stage grey = mapped(curve, brightness);
  if (!coloured) return grey;
  return mapped(
      [](float colour, float own, float tone) {
        // A pencil cannot make paper lighter, so a light colour needs a darker tone to show.
        constexpr float kLightening = 0.6F;
        constexpr float kDarkest = 0.1F;
        return mix(kDarkest, 1, saturate(colour + kLightening * (tone - own)));
      },
      colours, brightness, grey);
}

struct PencilStyle {
  float lines;
  float shading;
  float grain;
  float width;
  int seed;
};

// Layers of graphite multiply, so their densities add: a tone is a power of the pattern.
Image draw(const View& tone, const View& strokes, const PencilStyle& style, Rect area,
           Runner& runner) {
  constexpr float kHatchDepth = 0.55F;
  constexpr float kToothDepth = 0.4F;
  constexpr float kLineDensity = 2.6F;
  // The contrast at which an outline has half that density, and the faintest that is drawn.
  constexpr float kHalfLine = 0.25F;
  constexpr float kFaintestLine = 0.01F;

  const Image pattern = graphite(style.width, style.seed, area, runner);
  const Image hatching = pointwise(
      area, runner,
      [style](float grey, float first, float second, float tooth) {
        // Darker tones are gone over a second time, in another direction.
        const float texture =
            kHatchDepth * mix(first, second, saturate(1 - grey) / 2) + kToothDepth * tooth;
        return style.shading * std::max(1 + style.grain * texture, 0.0F);
      },
      luma(tone, area, runner), pattern.select(kHatching), pattern.select(kCrossHatching),
      pattern.select(kTooth));
  const Image outline = pointwise(
      area, runner,
      [style](float stroke, float tooth) {
        const float contrast = std::max(stroke - kFaintestLine, 0.0F);
        return style.lines * kLineDensity * contrast / (contrast + kHalfLine) *
               (1 + style.grain * kToothDepth * tooth);
      },
      strokes, pattern.select(kTooth));
  return pointwise(
      area, runner,
      [](float shade, float pressure, float line) {
        return quick_exp2(pressure * quick_log2(shade) - std::numbers::log2e_v<float> * line);
      },
      tone, hatching, outline);
}

}  // namespace

constinit const Estimator<Tones> kTonesEstimator = {"tones", measure_tones, bounded};

Stage pencil_drawing(GraphBuilder& graph, const PencilDrawing& options) {
  constexpr float kContrast = 0.08F;
  // Strokes are found in a copy that brings the pen down to this size.
  constexpr float kLargestUnit = 1.6F;
  constexpr float kDetailInShading = 0.5F;
  constexpr float kHatchWidth = 1.6F;
  constexpr float kNarrowestHatch = 1.3F;

  const float unit = options.pen_size(graph.canvas());
  const int level = levels_for(unit, kLargestUnit);
  const Stage small = small_copy(graph, with_shadow_curve(graph.input()), level);
  const Stage flat = graph.cached(smoothed(
      graph, small, {options.smoother, at_level(main_size(options, unit), level), kContrast}));
  const Stage strokes =
      graph.cached(outlines(graph, flat, at_level(unit, level), options.stroke_length));
  const Stage model =
      mapped([](float plain, float own) { return mix(plain, own, kDetailInShading); }, flat, small);
  const Stage tone =
      tones(without_shadow_curve(model), ToneCurve(options.measured), options.colour);

  const PencilStyle style = {.lines = options.lines,
                             .shading = options.shading,
                             .grain = options.grain,
                             .width = std::max(kHatchWidth * unit, kNarrowestHatch),
                             .seed = options.seed};
  const Grid grid = graph.input().grid();
  const int colours = graph.canvas().colours;
  return combine(
      {{enlarged(tone, grid)}, {enlarged(strokes, grid)}}, colours,
      [style, colours](const std::vector<View>& inputs, Rect area, Runner& runner) -> View {
        View drawing = draw(inputs[0], inputs[1], style, area, runner);
        if (drawing.channels() == colours) return drawing;
        return stacked(std::vector(colours, drawing), area);
      });
}

}  // namespace planish
