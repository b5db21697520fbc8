// Luminance, in stops, is split into a smooth base, which is mostly lighting, and the detail on it.
// Only the base is compressed. A shoulder then fits the highlights under white, and each pixel gets
// its colour ratios back. All is relative to measured levels, so the input's scale does not matter.
#include "filters/effects/tone_map.h"

#include <cmath>
#include <limits>

#include "filters/effects/proportion.h"
#include "filters/effects/stages.h"
#include "filters/effects/textureness.h"
#include "filters/image/logarithm.h"
#include "filters/measure/quantiles.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

constexpr float kMiddleGrey = 0.18F;
// Far beyond any scene, and small enough that what follows from it stays finite.
constexpr float kMostStops = 55;

Controls controls() {
  return Controls(
      {smoother_parameter(Smoother::kDenoise),
       {.name = "compression",
        .label = N_("Compression"),
        .tooltip = N_("How far shadows and highlights are drawn together: 1 fits this image to a "
                      "screen, and 0 only rounds off its highlights"),
        .initial = 1,
        .range = {0, 3},
        .slider = {0, 2}},
       {.name = "detail",
        .label = N_("Detail"),
        .tooltip = N_("The contrast of textures: 1 keeps that of the scene"),
        .initial = 1.25,
        .range = {0, 4},
        .slider = {0, 2}},
       {.name = "saturation",
        .label = N_("Saturation"),
        .tooltip = N_("The strength of colours: 0 is grey"),
        .initial = 1,
        .range = {0, 2}},
       {.name = "exposure",
        .label = N_("Exposure"),
        .tooltip = N_("Brighten or darken the result, in stops"),
        .range = {-8, 8},
        .slider = {-3, 3}},
       {.name = "size",
        .label = N_("Detail size"),
        .tooltip = N_("The largest feature that counts as detail and not as lighting, in "
                      "thousandths of the image's longer side"),
        .initial = 40,
        .range = {2, 200},
        .slider = {5, 100},
        .digits = 1},
       measurement_parameter()},
      {{"soft", N_("Soft"), "compression=0.75 detail=1 saturation=0.9"},
       {"vivid", N_("Vivid"), "compression=1.25 detail=1.75 saturation=1.1"}});
}

// With the weights of BT.709; other primaries only shift the balance of colours a little. Negative
// light counts as none.
View luminance(const View& colours, Rect area, Runner& runner) {
  const auto channel = [&](int index) { return colours.select(index % colours.channels()); };
  return pointwise(
      area, runner,
      [](float red, float green, float blue) {
        constexpr float kRedShare = 0.2126F;
        constexpr float kBlueShare = 0.0722F;
        const float middle = std::max(green, 0.0F);
        return middle + kRedShare * (std::max(red, 0.0F) - middle) +
               kBlueShare * (std::max(blue, 0.0F) - middle);
      },
      channel(0), channel(1), channel(2));
}

// Luminances, in stops.
struct Levels {
  float shadows;
  float median;
  float highlights;
};

std::vector<float> measure_levels(Sampler& sampler) {
  constexpr float kOutliers = 0.02F;
  const auto stops = [](const View& colours, Rect area, Runner& runner) {
    return pointwise(
        area, runner,
        [](float light) {
          return light > 0 ? quick_log2(light) : std::numeric_limits<float>::quiet_NaN();
        },
        luminance(colours, area, runner));
  };
  std::vector<float> levels = quantiles(sampler, stops, {kOutliers, 0.5F, 1 - kOutliers});
  levels.resize(3, std::log2(kMiddleGrey));
  return levels;
}

constexpr Measurer kLevels = {.kind = "stops", .count = 3, .measure = measure_levels};

// The levels with the median in range, and the others relative to it.
Levels relative_levels(const std::vector<float>& measured) {
  constexpr float kWidestSide = 16;
  return {.shadows = std::clamp(measured[0] - measured[1], -kWidestSide, 0.0F),
          .median = std::clamp(measured[1], -kMostStops, kMostStops),
          .highlights = std::clamp(measured[2] - measured[1], 0.0F, kWidestSide)};
}

// From stops around the median to light, with the display's white at about 1.
class Curve {
 public:
  Curve(const Levels& levels, const Settings& settings) : detail_(settings.real("detail")) {
    constexpr float kDisplayStops = 6.25F;
    constexpr float kGentlest = 0.9F;
    // A scene whose median lies low in its range is a dark one, and should stay somewhat so. A
    // bright one, such as snow, should stay bright even more.
    constexpr float kDarkKey = 0.45F;
    constexpr float kBrightKey = 0.75F;
    const float fit =
        std::min(kDisplayStops / std::max(levels.highlights - levels.shadows, 1.0F), kGentlest);
    const float middle = fit * (levels.highlights + levels.shadows) / 2;
    slope_ = std::pow(fit, settings.real("compression"));
    offset_ = std::log2(kMiddleGrey) + settings.real("exposure") -
              (middle > 0 ? kDarkKey : kBrightKey) * middle;
  }

  float operator()(float stops, float base) const {
    return quick_exp2(std::min(offset_ + slope_ * base + detail_ * (stops - base), kMostStops));
  }

 private:
  float detail_;
  float slope_;
  float offset_;
};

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

Stage build(Scene& scene, const Settings& settings) {
  // A step of more stops than this is a change of lighting, not a texture.
  constexpr float kEdgeStops = 2;
  // Further below the shadows than this there is only noise, and it is left black.
  constexpr float kNoiseStops = 3;
  // Texture is told from edges in a copy where `size` is at most this, by detail down to that.
  constexpr float kDetailScales = 32;
  constexpr float kFinest = 4;
  const Levels levels = relative_levels(scene.measurement());
  const float floor = levels.shadows - kNoiseStops;
  const float scale = std::exp2(-levels.median);

  const Stage light = derive({scene.input()}, 1, Recipe("luminance"), luminance);
  const Stage stops = mapped(
      Recipe("stops", {scale, floor}),
      [scale, darkest = std::exp2(floor)](float value) {
        return quick_log2(value * scale + darkest);
      },
      light);
  const float size = settings.real("size") * thousandth(scene.canvas());
  const Stage smooth =
      smoothed(scene, stops, {settings.choice<Smoother>(kSmoother), size, kEdgeStops});
  // A weaker step that stands alone goes into the base too, or it would get a halo.
  const int level = levels_for(size, kDetailScales);
  const Stage base = scene.keep(mapped(
      Recipe("base"), [](auto... values) { return mix(values...); }, stops, smooth,
      textureness(scene, small_copy(scene, stops, level), at_level(size, level), kFinest)));

  const Curve curve(levels, settings);
  const Stage compressed = mapped(
      Recipe::of("curve", curve),
      [curve, scale, darkest = std::exp2(floor)](float value, float own, float around) {
        return curve(own, around) * (value * scale / (value * scale + darkest));
      },
      light, stops, base);

  const float saturation = settings.real("saturation");
  return combine({{scene.input()}, {compressed}}, scene.canvas().colours,
                 Recipe("recolour", {saturation}),
                 [saturation](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return displayed(inputs[1], colour_ratios(inputs[0], saturation, area, runner),
                                    area, runner);
                 });
}

}  // namespace

const Filter& tone_map_filter() {
  static const Filter filter = {
      .name = "tone-map",
      .title = N_("Tone Map"),
      .description = N_("Fit a high dynamic range to the screen, by compressing the lighting that "
                        "edge-preserving smoothing finds and keeping the detail"),
      .controls = controls(),
      .build = build,
      .measurer = &kLevels,
      .light = Light::kLinear};
  return filter;
}

}  // namespace planish
