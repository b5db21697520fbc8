// Lu, Xu and Jia's pencil drawing, of the smoothed picture. Edges become short straight strokes,
// which overshoot at corners as a hand does. Tones move towards those of real drawings, which are
// mostly bare paper, and are laid down as hatching.
#include "filters/effects/pencil.h"

#include <array>
#include <cmath>
#include <numbers>

#include "filters/effects/graphite.h"
#include "filters/effects/proportion.h"
#include "filters/effects/stages.h"
#include "filters/graph/resample.h"
#include "filters/image/colour.h"
#include "filters/image/logarithm.h"
#include "filters/kernels/orientation.h"
#include "filters/kernels/strokes.h"
#include "filters/measure/quantiles.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

Controls controls() {
  return Controls(
      {smoother_parameter(Smoother::kDenoise),
       {.name = "colour",
        .label = N_("Colour"),
        .tooltip = N_("Draw with coloured pencils instead of graphite"),
        .kind = Kind::kToggle},
       {.name = "size",
        .label = N_("Simplify"),
        .tooltip =
            N_("The size of detail that is left out. Like the strokes, it grows with the image."),
        .initial = 8,
        .range = {1, 100},
        .slider = {1, 30},
        .digits = 1},
       {.name = "lines",
        .label = N_("Lines"),
        .tooltip = N_("How dark the outlines are"),
        .initial = 1,
        .range = {0, 4},
        .slider = {0, 3}},
       {.name = "stroke-length",
        .label = N_("Stroke length"),
        .tooltip = N_("Longer strokes overshoot more, and make a looser sketch"),
        .initial = 25,
        .range = {4, 60},
        .digits = 0},
       {.name = "shading",
        .label = N_("Shading"),
        .tooltip = N_("How dark the hatching is: 0 leaves only the outlines"),
        .initial = 1,
        .range = {0, 4},
        .slider = {0, 2}},
       {.name = "grain",
        .label = N_("Grain"),
        .tooltip = N_("How much single strokes and the paper show: 0 is smoothly blended"),
        .initial = 1,
        .range = {0, 2}},
       {.name = "seed",
        .label = N_("Seed"),
        .tooltip = N_("Each number gives another grain"),
        .kind = Kind::kInteger,
        .range = {0, 1000000},
        .slider = {0, 100}},
       measurement_parameter()},
      {{"outline", N_("Outline"), "lines=1.5 shading=0"},
       {"sketch", N_("Loose sketch"), "size=14 lines=1.5 stroke-length=50 shading=0.5"},
       {"charcoal", N_("Charcoal"), "lines=2 shading=1.75 grain=1.5"}});
}

// In a drawing, `share` of the pixels are darker than `tone`.
struct Tone {
  float share;
  float tone;
};

constexpr std::array<Tone, 5> kDrawingTones = {
    {{0.01F, 0.22F}, {0.11F, 0.41F}, {0.48F, 0.84F}, {0.74F, 0.96F}, {0.95F, 1}}};

std::vector<float> measure_tones(Sampler& sampler) {
  std::vector<float> shares;
  shares.reserve(kDrawingTones.size());
  for (const Tone& each : kDrawingTones) shares.push_back(each.share);
  const std::vector<float> measured = quantiles(sampler, luma, shares);
  return measured.empty() ? shares : measured;
}

constexpr Measurer kTones = {
    .kind = "tones", .count = kDrawingTones.size(), .measure = measure_tones};

// Histogram matching, at a few points and only half-way: all the way, it would turn a plain
// backdrop's faintest variation into bands.
class ToneCurve {
 public:
  explicit ToneCurve(const std::vector<float>& measured) {
    float lightest = 0;
    for (std::size_t i = 0; i < from_.size(); ++i) {
      lightest = std::max(lightest, saturate(measured[i]));
      from_[i] = (lightest + kDrawingTones[i].share) / 2;
    }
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
  std::array<float, kDrawingTones.size()> from_{};
};

// Each pixel of `edges` joins the direction in which it has the most company, and is then drawn out
// along it.
Image strokes_in_tile(const View& edges, float radius, Rect tile, Runner& runner) {
  constexpr int kDirections = 12;
  const auto angle = [](int direction) {
    return std::numbers::pi_v<float> * direction / kDirections;
  };
  const Rect wide = edges.around(tile, stroke_reach(radius));
  std::array<Image, kDirections> company;
  Image most(wide, 1, 0.0F);
  for (int direction = 0; direction < kDirections; ++direction) {
    company[direction] = blur_along_line(edges, angle(direction), radius / 2, wide, runner);
    most = pointwise(
        wide, runner, [](float a, float b) { return std::max(a, b); }, most, company[direction]);
  }
  Image unclaimed = stacked({edges}, wide);
  Image sum(tile, 1, 0.0F);
  for (int direction = 0; direction < kDirections; ++direction) {
    const Image members = pointwise(
        wide, runner, [](float edge, float own, float best) { return own < best ? 0 : edge; },
        unclaimed, company[direction], most);
    unclaimed = pointwise(wide, runner, std::minus(), unclaimed, members);
    sum = pointwise(tile, runner, std::plus(), sum,
                    blur_along_line(members, angle(direction), radius, tile, runner));
  }
  return sum;
}

// About as large as the contrast of the edge that a stroke follows. `unit` is pen_size(), in pixels
// of `colours`.
Stage outlines(Scene& scene, const Stage& colours, float unit, float length) {
  constexpr int kTileSide = 256;
  constexpr float kSurroundings = 3;
  constexpr float kEdgeWidth = 4.5F;
  const Stage slopes =
      derive({colours, 1}, 1, Recipe("slopes"), [](const View& image, Rect area, Runner& runner) {
        return steepness(structure_tensor(image, area, runner), area, runner);
      });
  // Only what is steeper than its surroundings: an even slope is shading, not an outline.
  const Stage edges = mapped(
      Recipe("edges", {unit}),
      [gain = kEdgeWidth * unit](float slope, float usual) {
        return gain * std::max(slope - usual / 2, 0.0F);
      },
      slopes, blurred(scene, slopes, kSurroundings * unit));

  const float radius = length * unit / 2;
  return derive({edges, stroke_reach(radius) + stroke_reach(radius / 2)}, 1,
                Recipe("strokes", {radius}),
                [radius](const View& image, Rect area, Runner& runner) {
                  Image result(area, 1);
                  runner.for_each_tile(area, kTileSide, kTileSide, [&](Rect tile) {
                    result.paste(strokes_in_tile(image, radius, tile, runner));
                  });
                  return result;
                });
}

// The lightness that each channel is shaded to.
Stage tones(const Stage& colours, const ToneCurve& curve, bool coloured) {
  const Stage brightness = luma_of(colours);
  Stage grey = mapped(Recipe::of("tones", curve), curve, brightness);
  if (!coloured) return grey;
  return mapped(
      Recipe("tints"),
      [](float colour, float own, float tone) {
        // A pencil cannot make paper lighter, so a light colour needs a darker tone to show.
        constexpr float kLightening = 0.6F;
        constexpr float kDarkest = 0.1F;
        return mix(kDarkest, 1, saturate(colour + kLightening * (tone - own)));
      },
      colours, brightness, grey);
}

struct Hand {
  float lines;
  float shading;
  float grain;
  float width;
  int seed;
};

// Layers of graphite multiply, so their densities add: a tone is a power of the pattern.
Image draw(const View& tone, const View& strokes, const Hand& hand, Rect area, Runner& runner) {
  constexpr float kHatchDepth = 0.55F;
  constexpr float kToothDepth = 0.4F;
  constexpr float kLineDensity = 2.6F;
  // The contrast at which an outline has half that density, and the faintest that is drawn.
  constexpr float kHalfLine = 0.25F;
  constexpr float kFaintestLine = 0.01F;

  const Image pattern = graphite(hand.width, hand.seed, area, runner);
  const Image hatching = pointwise(
      area, runner,
      [hand](float grey, float first, float second, float tooth) {
        // Darker tones are gone over a second time, in another direction.
        const float texture =
            kHatchDepth * mix(first, second, saturate(1 - grey) / 2) + kToothDepth * tooth;
        return hand.shading * std::max(1 + hand.grain * texture, 0.0F);
      },
      luma(tone, area, runner), pattern.select(kHatching), pattern.select(kCrossHatching),
      pattern.select(kTooth));
  const Image outline = pointwise(
      area, runner,
      [hand](float stroke, float tooth) {
        const float contrast = std::max(stroke - kFaintestLine, 0.0F);
        return hand.lines * kLineDensity * contrast / (contrast + kHalfLine) *
               (1 + hand.grain * kToothDepth * tooth);
      },
      strokes, pattern.select(kTooth));
  return pointwise(
      area, runner,
      [](float shade, float pressure, float line) {
        return quick_exp2(pressure * quick_log2(shade) - std::numbers::log2e_v<float> * line);
      },
      tone, hatching, outline);
}

Stage build(Scene& scene, const Settings& settings) {
  constexpr float kContrast = 0.08F;
  // Strokes are found in a copy that brings the pen down to this size.
  constexpr float kLargestUnit = 1.6F;
  constexpr float kDetailInShading = 0.5F;
  constexpr float kHatchWidth = 1.6F;
  constexpr float kNarrowestHatch = 1.3F;

  const float unit = pen_size(scene.canvas());
  const int level = levels_for(unit, kLargestUnit);
  const Stage small = small_copy(scene, lifted(scene.input()), level);
  const Stage flat =
      scene.keep(smoothed(scene, small,
                          {settings.choice<Smoother>(kSmoother),
                           at_level(settings.real("size") * unit, level), kContrast}));
  const Stage strokes =
      scene.keep(outlines(scene, flat, at_level(unit, level), settings.real("stroke-length")));
  const Stage model = mapped(
      Recipe("shading model"),
      [](float plain, float own) { return mix(plain, own, kDetailInShading); }, flat, small);
  const Stage tone =
      tones(lowered(model), ToneCurve(scene.measurement()), settings.toggle("colour"));

  const Hand hand = {.lines = settings.real("lines"),
                     .shading = settings.real("shading"),
                     .grain = settings.real("grain"),
                     .width = std::max(kHatchWidth * unit, kNarrowestHatch),
                     .seed = settings.integer("seed")};
  const Grid grid = scene.input().grid();
  const int colours = scene.canvas().colours;
  return combine(
      {{enlarged(tone, grid)}, {enlarged(strokes, grid)}}, colours, Recipe::of("pencil", hand),
      [hand, colours](const std::vector<View>& inputs, Rect area, Runner& runner) -> View {
        View drawing = draw(inputs[0], inputs[1], hand, area, runner);
        if (drawing.channels() == colours) return drawing;
        return stacked(std::vector(colours, drawing), area);
      });
}

}  // namespace

const Filter& pencil_filter() {
  static const Filter filter = {
      .name = "pencil",
      .title = N_("Pencil Drawing"),
      .description = N_("Redraw a photo in graphite or coloured pencil, with directional strokes "
                        "and hatching over edge-preserving smoothing"),
      .controls = controls(),
      .build = build,
      .measurer = &kTones};
  return filter;
}

}  // namespace planish
