#include "filters/smoothers/remove_texture.h"

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/smoothers/colour_stages.h"
#include "filters/smoothers/kernel_regression.h"
#include "filters/smoothers/texture_controls.h"

namespace planish {
namespace {

enum class Show { kStructure, kTexture, kMap };

Controls controls() {
  return Controls(
      {
          auto_parameter(),
          strength_parameter(),
          texture_size_parameter(),
          texture_contrast_parameter(),
          {.name = "texture-scale",
           .label = N_("Texture scale"),
           .tooltip = N_("The blur that tells texture from edges: about a quarter of the "
                         "texture's width (σt; the paper uses 1.5)"),
           .initial = 1.5,
           .range = {0.25, 32},
           .slider = {0.5, 16},
           .gamma = 2,
           .unit = Unit::kPixels,
           .when = {when_manual()}},
          {.name = "spatial-sigma",
           .label = N_("Smoothing radius"),
           .tooltip = N_("How far colours are averaged (σs; the paper uses 5)"),
           .initial = 5,
           .range = {0.5, 100},
           .slider = {1, 50},
           .gamma = 2,
           .digits = 1,
           .unit = Unit::kPixels,
           .when = {when_manual()}},
          {.name = "range-sigma",
           .label = N_("Colour tolerance"),
           .tooltip =
               N_("How different two colours may be and still mix (σr; the paper uses 0.03)"),
           .initial = 0.03,
           .range = {0, 10},
           .slider = {0, 0.2},
           .gamma = 2,
           .digits = 3,
           .when = {when_manual()}},
          {.name = "iterations",
           .label = N_("Iterations"),
           .tooltip = N_("How often the filter runs on its own result (the paper uses 4 to 6)"),
           .kind = Kind::kInteger,
           .initial = 5,
           .range = {1, 20},
           .slider = {1, 10},
           .when = {when_manual()}},
          {.name = "alpha",
           .label = N_("Edge limit"),
           .tooltip = N_("Detail that loses less than this share to the blur is an edge (α; the "
                         "paper uses 0.25)"),
           .initial = 0.25,
           .range = {0, 1},
           .when = {when_manual()}},
          {.name = "beta",
           .label = N_("Texture limit"),
           .tooltip = N_("Detail that loses more than this share to the blur is texture (β; the "
                         "paper uses 0.5)"),
           .initial = 0.5,
           .range = {0, 1},
           .when = {when_manual()}},
          {.name = "regression",
           .label = N_("Average"),
           .tooltip = N_("What each iteration averages: its own input, the original image (keeps "
                         "most) or the structure descriptor F (equation 4; flattest)"),
           .kind = Kind::kChoice,
           .choices = {{"current", N_("Last result")},
                       {"original", N_("Original image")},
                       {"descriptor", N_("Structure descriptor")}},
           .when = {when_manual()}},
          {.name = "show",
           .label = N_("Show"),
           .tooltip =
               N_("The image without its texture, the texture around mid grey, or the map w, "
                  "which is white where there is texture"),
           .kind = Kind::kChoice,
           .choices = {{"structure", N_("Structure")},
                       {"texture", N_("Texture")},
                       {"map", N_("Texture map")}}},
          measurement_parameter({when_automatic()}),
      },
      {
          {"mosaic", N_("Mosaic"), "auto=true size=1.15 contrast=1.15"},
          {"fabric", N_("Fabric"), "auto=true size=1.4 contrast=1.2"},
          {"halftone", N_("Halftone print"), "auto=true size=1.4 contrast=1"},
          {"paper-grain", N_("Paper grain"), "auto=true size=1 contrast=0.7"},
          {"fine-grain", N_("Fine grain"), "auto=true size=0.8 contrast=1.3"},
          {"background", N_("Flatten background"), "auto=true size=3 contrast=1.5"},
      });
}

KernelRegression by_hand(const Settings& settings) {
  const float strength = settings.real(kStrength);
  return {.texture_scale = settings.real("texture-scale") * std::min(strength, 1.0F),
          .spatial_sigma = settings.real("spatial-sigma"),
          .range_sigma = settings.real("range-sigma") * strength,
          .iterations = settings.integer("iterations"),
          .alpha = settings.real("alpha"),
          .beta = settings.real("beta"),
          .regression = settings.choice<Regression>("regression")};
}

// Beside the paper's settings: a wider blur and a softer threshold, which keep thin lines and still
// leave no texture along them. Coarse texture is more regular, so it needs relatively less blur.
KernelRegression suited_to(const Texture& texture) {
  return {.texture_scale = 1.7F * std::pow(texture.scale, 0.7F),
          .spatial_sigma = std::max(2.5F * texture.scale, 2.0F),
          .range_sigma = 0.5F * texture.luma,
          .iterations = 4,
          .alpha = 0.22F,
          .beta = 0.75F};
}

Stage automatic_structure(Scene& scene, const Texture& measured) {
  return at_texture_scale(scene, measured, [&](const Stage& small, const Texture& texture) {
    const ColourMatrix to_working = with_colour_gain(kToOpponent, colour_weight(texture));
    KernelRegression settings = suited_to(texture);
    // The filter's distances are the RMS over the channels, and those of opponent colours their
    // sum.
    settings.range_sigma /= std::sqrt(static_cast<float>(small.channels()));
    return converted(kernel_regression(scene, converted(small, to_working), settings),
                     inverse(to_working));
  });
}

Stage automatic_map(Scene& scene, const Texture& measured) {
  return at_texture_scale(scene, measured, [](const Stage& small, const Texture& texture) {
    return texture_map(small, suited_to(texture));
  });
}

Stage as_grey(const Stage& map, int channels) {
  return derive({map}, channels, Recipe("as-grey"),
                [channels](const View& grey, Rect area, Runner&) {
                  Image result(area, channels);
                  for (int channel = 0; channel < channels; ++channel) result.paste(grey, channel);
                  return result;
                });
}

Stage difference_on_grey(const Stage& input, const Stage& structure) {
  return combine({{input}, {structure}}, input.channels(), Recipe("texture"),
                 [](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return pointwise(
                       area, runner, [](float all, float smooth) { return all - smooth + 0.5F; },
                       inputs[0], inputs[1]);
                 });
}

bool changes_nothing(const Settings& settings) {
  return has_no_strength(settings) && settings.choice<Show>("show") == Show::kStructure;
}

Stage build(Scene& scene, const Settings& settings) {
  const Stage input = scene.input();
  const bool automatic = settings.toggle(kAuto);
  const Show show = settings.choice<Show>("show");
  if (show == Show::kMap) {
    return as_grey(automatic ? automatic_map(scene, texture_to_remove(scene, settings))
                             : texture_map(input, by_hand(settings)),
                   input.channels());
  }
  if (show == Show::kTexture && has_no_strength(settings)) return difference_on_grey(input, input);
  const Stage structure = automatic ? automatic_structure(scene, texture_to_remove(scene, settings))
                                    : kernel_regression(scene, input, by_hand(settings));
  return show == Show::kTexture ? difference_on_grey(input, structure) : structure;
}

}  // namespace

const Filter& remove_texture_filter() {
  static const Filter filter = {
      .name = "remove-texture",
      .title = N_("Remove Texture"),
      .description = N_("Remove tiles, weave, halftone dots or grain and keep outlines, by "
                        "bilateral kernel regression"),
      .controls = controls(),
      .build = build,
      .measurer = &kTextureMeasurer,
      .changes_nothing = changes_nothing};
  return filter;
}

}  // namespace planish
