// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/tone_map.h"

#include <cmath>

#include "filters/effects/textureness.h"
#include "filters/image/logarithm.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// Far beyond any graph, and small enough that what follows from it stays finite.
constexpr float kMostStops = 55;

// The levels with the median in range, and the others relative to it.
SceneLevels relative_levels(SceneLevels levels) {
  constexpr float kWidestSide = 16;
  levels.shadows = std::clamp(levels.shadows - levels.median, -kWidestSide, 0.0F);
  levels.highlights = std::clamp(levels.highlights - levels.median, 0.0F, kWidestSide);
  levels.median = std::clamp(levels.median, -kMostStops, kMostStops);
  return levels;
}

// From stops around the median to light, with the display's white at about 1.
class Curve {
 public:
  Curve(const SceneLevels& levels, const ToneMapping& options) : detail_(options.detail) {
    constexpr float kDisplayStops = 6.25F;
    constexpr float kGentlest = 0.9F;
    // A scene whose median lies low in its range is a dark one, and should stay somewhat so. A
    // bright one, such as snow, should stay bright even more.
    constexpr float kDarkKey = 0.45F;
    constexpr float kBrightKey = 0.75F;
    const float fit =
        std::min(kDisplayStops / std::max(levels.highlights - levels.shadows, 1.0F), kGentlest);
    const float middle = fit * (levels.highlights + levels.shadows) / 2;
    slope_ = std::pow(fit, options.compression);
    offset_ =
        std::log2(kMiddleGrey) + options.exposure - (middle > 0 ? kDarkKey : kBrightKey) * middle;
    // A night is dark, and a deep colour looks brighter and burns out sooner than its luminance
    // says.
    constexpr float kNightStops = 1.5F;
    constexpr float kCastStops = 0.3F;
    constexpr float kLamplightStops = 2.75F;
    offset_ -= kNightStops * levels.darkness + kCastStops * levels.cast +
               kLamplightStops * levels.lamplight;

    // Where most of a scene lies in a stop or two, that gets its contrast back. The rest is
    // compressed the more, so that the ends of the range stay where they were.
    constexpr float kRegained = 2.2F;
    constexpr float kCrowdedStops = 0.4F;
    const float lost = levels.crowding * (1 - slope_);
    const float end = std::max((levels.highlights - levels.shadows) / 2, 1.0F);
    middle_slope_ = std::min(kRegained * lost, slope_ * std::hypot(end, kMiddle) / (2 * kMiddle));
    slope_ -= middle_slope_ * kMiddle / std::hypot(end, kMiddle);
    offset_ += kCrowdedStops * levels.crowding;
  }

  float operator()(float stops, float base) const {
    const float slope =
        slope_ + middle_slope_ * kMiddle / std::sqrt(square(base) + square(kMiddle));
    return quick_exp2(std::min(offset_ + slope * base + detail_ * (stops - base), kMostStops));
  }

 private:
  // How many stops from the median `middle_slope_` is added.
  static constexpr float kMiddle = 1.5F;

  float detail_;
  float slope_;
  float middle_slope_;
  float offset_;
};

// White light to add to a pixel before its colour is taken.
struct Paling {
  float fixed;
  float share_of_luminance;
};

View paled(const View& colours, Paling paling, Rect area, Runner& runner) {
  if (paling.fixed == 0 && paling.share_of_luminance == 0) return colours;
  return pointwise(
      area, runner,
      [paling](float value, float light) {
        return std::max(value, 0.0F) + paling.fixed + paling.share_of_luminance * light;
      },
      colours, luminance(colours, area, runner));
}

// Each channel over the luminance, to the power of `saturation`.
Image colour_ratios(const View& colours, float saturation, Rect area, Runner& runner) {
  Image ratios = pointwise(
      area, runner,
      [](float value, float light) {
        constexpr float kFaintest = 1e-30F;
        return light > kFaintest ? std::max(value, 0.0F) / light : 1;
      },
      colours, luminance(colours, area, runner));
  if (saturation == 1) return ratios;
  const auto raise = [saturation](float ratio) { return quick_pow(ratio, saturation); };
  return colour_ratios(pointwise(area, runner, raise, ratios), 1, area, runner);
}

// `light` in the colours of `ratios`, fitted under white. A strong colour reaches white in one
// channel long before its luminance does; it is partly darkened and partly paled to fit, as film
// would, and keeps its hue.
Image displayed(const View& light, const View& ratios, Rect area, Runner& runner) {
  const View peaks = brightest_channel(ratios, area, runner);
  const Image shown = pointwise(
      area, runner,
      [](float value, float peak) {
        // Straight in the shadows, and ever flatter towards white.
        constexpr float kBurnOut = 2;
        const float crowding = mix(peak, 1, value / (value + kBurnOut));
        return value / std::sqrt(1 + square(value * crowding));
      },
      light, peaks);
  const Image vividness = pointwise(
      area, runner,
      [](float value, float peak) {
        constexpr float kLeastRoom = 1e-6F;
        const float overshoot = value * (peak - 1) / std::max(1 - value, kLeastRoom);
        return 1 / std::sqrt(std::sqrt(1 + square(square(overshoot))));
      },
      shown, peaks);
  return pointwise(
      area, runner,
      [](float ratio, float value, float share) { return saturate(value * mix(1, ratio, share)); },
      ratios, shown, vividness);
}

}  // namespace

Stage tone_map(GraphBuilder& graph, const ToneMapping& options) {
  // A step of more stops than this is a change of lighting, not a texture.
  constexpr float kEdgeStops = 2;
  // Further below the shadows than this there is only noise, and it is left black.
  constexpr float kNoiseStops = 3;
  // Texture is told from edges in a copy that brings `size` down to kDetailScales pixels, where the
  // finest detail is taken to be kFinest pixels.
  constexpr float kDetailScales = 32;
  constexpr float kFinest = 4;
  // How much darker again what noise drowns becomes.
  constexpr float kToe = 0.9F;
  // The eye adapts to a lamp's colour, and a photograph that does not looks garish.
  constexpr float kCastPaling = 0.04F;
  constexpr float kCastSaturation = 0.9F;
  const SceneLevels levels = relative_levels(options.measured);
  const float darkest = std::max(std::exp2(levels.shadows - kNoiseStops), levels.noise_floor);
  const float scale = std::exp2(-levels.median);

  const Stage light = derive({graph.input()}, 1, luminance);
  const Stage stops =
      mapped([scale, darkest](float value) { return quick_log2(value * scale + darkest); }, light);
  const float size = main_size(options, options.thousandth(graph.canvas()));
  const Stage smooth = smoothed(graph, stops, {options.smoother, size, kEdgeStops});
  // A weaker step that stands alone goes into the base too, or it would get a halo.
  const int level = levels_for(size, kDetailScales);
  const Stage base = graph.cached(
      mapped([](auto... values) { return mix(values...); }, stops, smooth,
             textureness(graph, small_copy(graph, stops, level), at_level(size, level), kFinest)));

  const Curve curve(levels, options);
  const Stage compressed = mapped(
      [curve, scale, darkest, floor = levels.noise_floor](float value, float own, float around) {
        // By the base, which has no noise to make stronger. It includes `darkest`.
        const float lit = 1 - kToe * floor * quick_exp2(-around);
        return curve(own, around) * (value * scale / (value * scale + darkest)) * saturate(lit);
      },
      light, stops, base);

  const Paling paling = {levels.noise_floor / scale, kCastPaling * levels.cast};
  const float saturation = options.saturation * mix(1, kCastSaturation, levels.cast);
  return combine({{graph.input()}, {compressed}}, graph.canvas().colours,
                 [paling, saturation](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const View colours = paled(inputs[0], paling, area, runner);
                   return displayed(inputs[1], colour_ratios(colours, saturation, area, runner),
                                    area, runner);
                 });
}

}  // namespace planish
