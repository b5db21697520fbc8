// Smoothing removes the texture, so that an edge detector finds only the shapes. Both run on a
// copy that is as small as the size of the texture allows; the lines are drawn at full size.
#include "filters/effects/extract_edges.h"

#include <cmath>
#include <numbers>

#include "filters/effects/canny.h"
#include "filters/effects/proportion.h"
#include "filters/effects/stages.h"
#include "filters/graph/resample.h"
#include "filters/kernels/orientation.h"
#include "filters/measure/texture.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

enum class Show { kLines, kGradient };
enum class Background { kWhite, kBlack, kTransparent };

Controls controls() {
  const Condition when_lines = {"show", {static_cast<int>(Show::kLines)}};
  return Controls(
      {smoother_parameter(Smoother::kRemoveTexture),
       {.name = "show",
        .label = N_("Show"),
        .tooltip = N_("Lines of even weight, or shading that is as strong as each edge"),
        .kind = Kind::kChoice,
        .choices = {{"lines", N_("Lines")}, {"gradient", N_("Gradient map")}}},
       {.name = "background",
        .label = N_("Background"),
        .tooltip = N_("What the edges are drawn on. They are white on black, and otherwise black."),
        .kind = Kind::kChoice,
        .choices = {{"white", N_("White")},
                    {"black", N_("Black")},
                    {"transparent", N_("Transparent")}}},
       {.name = "size",
        .label = N_("Texture size"),
        .tooltip = N_("How coarse a pattern is left out, relative to what was measured"),
        .initial = 1,
        .range = {0.1, 16},
        .slider = {0.25, 4},
        .gamma = 2},
       {.name = "contrast",
        .label = N_("Texture contrast"),
        .tooltip = N_("How strong a pattern is left out, relative to what was measured"),
        .initial = 1,
        .range = {0.1, 16},
        .slider = {0.25, 4},
        .gamma = 2},
       {.name = "threshold",
        .label = N_("Edge threshold"),
        .tooltip = N_("The contrast that an edge needs: 1 is just above what remains of the "
                      "texture. Lower it for more lines."),
        .initial = 1,
        .range = {0.1, 16},
        .slider = {0.25, 4},
        .gamma = 2},
       {.name = "continuity",
        .label = N_("Continuity"),
        .tooltip = N_("How far below the threshold an edge may fade before its line ends"),
        .initial = 0.6,
        .range = {0, 0.9},
        .when = {when_lines}},
       {.name = "line-width",
        .label = N_("Line width"),
        .tooltip = N_("About this many pixels in an image 1250 pixels across, and more in a larger "
                      "one; at least one pixel"),
        .initial = 2,
        .range = {0.1, 10},
        .slider = {0.1, 6},
        .when = {when_lines}},
       measurement_parameter()},
      {{"detailed", N_("Detailed"), "size=0.75 threshold=0.6 line-width=1"},
       {"colouring-book", N_("Colouring book"),
        "size=1.5 contrast=1.5 continuity=0.75 line-width=3"}});
}

bool is_transparent(const Settings& settings) {
  return settings.choice<Background>("background") == Background::kTransparent;
}

// Black ink, with its coverage for alpha. A layer without alpha shows the colour alone, so that is
// white where there is too little ink for eight bits to hold.
Image on_nothing(const View& coverage, int colours, Rect area, Runner& runner) {
  std::vector<View> channels(
      colours,
      pointwise(
          area, runner, [](float share) { return share < 0.5F / 255 ? 1.0F : 0.0F; }, coverage));
  channels.push_back(coverage);
  return stacked(channels, area);
}

Stage on_background(const Stage& ink, int colours, Background background) {
  const bool transparent = background == Background::kTransparent;
  return derive({ink}, colours + (transparent ? 1 : 0),
                Recipe("background", {static_cast<float>(background)}),
                [=](const View& coverage, Rect area, Runner& runner) {
                  if (transparent) return on_nothing(coverage, colours, area, runner);
                  const float paper = background == Background::kWhite ? 1 : 0;
                  const View shade = pointwise(
                      area, runner, [paper](float share) { return mix(paper, 1 - paper, share); },
                      coverage);
                  return stacked(std::vector(colours, shade), area);
                });
}

// What suits a texture: in pixels, and in contrast. A plain photo still gets the least of each.
struct Suited {
  float size;
  float contrast;
  float threshold;
};

Suited suited_to(const Texture& texture, const Canvas& canvas) {
  constexpr Suited kPerTexture = {.size = 5.5F, .contrast = 1.1F, .threshold = 0.25F};
  constexpr Suited kLeast = {.size = 11, .contrast = 0.06F, .threshold = 0.055F};
  return {std::max(kPerTexture.size * texture.scale, kLeast.size * pen_size(canvas)),
          kLeast.contrast + kPerTexture.contrast * texture.luma,
          kLeast.threshold + kPerTexture.threshold * texture.luma};
}

Stage build(Scene& scene, const Settings& settings) {
  // In pixels of the reduced copy.
  constexpr float kLargestTexture = 24;
  constexpr float kWidestLine = 8;
  constexpr float kLeastBlur = 0.8F;
  constexpr float kBlurPerSize = 0.1F;
  // What taking the slope adds to the blur.
  constexpr float kSlopeVariance = 0.5F;

  const Suited suited = suited_to(Texture::from_values(scene.measurement()), scene.canvas());
  const float full_size = settings.real("size") * suited.size;
  const float width = std::max(settings.real("line-width") * pen_size(scene.canvas()), 1.0F);
  const int level =
      std::max(levels_for(full_size, kLargestTexture), levels_for(width, kWidestLine));
  const float size = at_level(full_size, level);
  const float blur = std::max(kBlurPerSize * size, kLeastBlur);

  const Stage small = small_copy(scene, scene.input(), level);
  const Stage shapes = smoothed(
      scene, small,
      {settings.choice<Smoother>(kSmoother), size, settings.real("contrast") * suited.contrast});
  const Stage tensor =
      derive({blurred(scene, shapes, blur), 1}, 3, Recipe("tensor"), structure_tensor);

  // The steepness of a step as high as the threshold, once it is blurred.
  const float strong = settings.real("threshold") * suited.threshold /
                       std::sqrt(2 * std::numbers::pi_v<float> * (square(blur) + kSlopeVariance));
  const Grid grid = scene.input().grid();
  const auto lines = [&] {
    const float weak = strong * (1 - settings.real("continuity"));
    return drawn_edges(scene.keep(linked_edges(scene.keep(edge_candidates(tensor)), weak, strong)),
                       grid, width);
  };
  const auto gradient = [&] {
    return mapped(
        Recipe("gradient map", {strong}),
        [strong](float slope) { return square(slope) / (square(slope) + square(strong)); },
        enlarged(scene.keep(derive({tensor}, 1, Recipe("steepness"), steepness)), grid));
  };
  return on_background(settings.choice<Show>("show") == Show::kLines ? lines() : gradient(),
                       scene.canvas().colours, settings.choice<Background>("background"));
}

}  // namespace

const Filter& extract_edges_filter() {
  static const Filter filter = {
      .name = "extract-edges",
      .title = N_("Extract Edges"),
      .description = N_("Draw the outlines of shapes and not their texture, with Canny's detector "
                        "after edge-preserving smoothing"),
      .controls = controls(),
      .build = build,
      .measurer = &kTextureMeasurer,
      .draws_alpha = is_transparent};
  return filter;
}

}  // namespace planish
