// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/smoothing/texture_removal.h"
#include "filters/stages/pointwise.h"

namespace planish {
namespace {

enum class Show { kStructure, kTexture, kMap };

struct Options : TextureFactors, KernelRegression {
  bool automatic = true;
  Show show = Show::kStructure;
  Texture measured;
};

Stage build(GraphBuilder& graph, const Options& options) {
  const Stage input = graph.input();
  const Texture texture = texture_to_remove(options.measured, options);
  KernelRegression paper = options;
  paper.accuracy = Accuracy::kRough;
  paper.texture_scale *= std::min(options.strength, 1.0F);
  paper.range_sigma *= options.strength;

  if (options.show == Show::kMap) {
    return as_grey(
        options.automatic ? regressed_texture_map(graph, texture) : texture_map(input, paper),
        input.channels());
  }
  const Stage structure = options.strength == 0 ? input
                          : options.automatic   ? regressed_structure(graph, texture)
                                                : kernel_regression(graph, input, paper);
  return options.show == Show::kTexture ? difference_on_grey(input, structure) : structure;
}

}  // namespace

Filter remove_texture_filter() {
  FilterDeclaration<Options> filter("remove-texture", N_("Remove Texture"),
                                    N_("Remove tiles, weave, halftone dots or grain and keep "
                                       "outlines, by bilateral kernel regression"),
                                    build);
  filter.group = Group::kSmooth;
  const When automatic = add_automatic(filter, kAutomaticOrPaper);
  const When manual = filter.when(&Options::automatic, {false});
  add_strength(filter);
  add_texture_factors(filter, automatic);
  filter.add_number(&Options::texture_scale, "texture-scale", N_("Texture scale"),
                    N_("Higher values remove coarser texture: use about a quarter of the width of "
                       "one tile or stitch. The paper uses σt = 1.5."),
                    {.range = {0.25, 32}, .slider = {0.5, 16}, .gamma = 2, .unit = Unit::kPixels},
                    {manual});
  filter.add_number(
      &Options::spatial_sigma, "spatial-sigma", N_("Smoothing radius"),
      N_("Higher values flatten wider areas. The paper uses σs = 5."),
      {.range = {0.5, 100}, .slider = {1, 50}, .gamma = 2, .digits = 1, .unit = Unit::kPixels},
      {manual});
  filter.add_number(&Options::range_sigma, "range-sigma", N_("Colour tolerance"),
                    N_("Higher values blend colours that differ more. The paper uses σr = 0.03."),
                    {.range = {0, 10}, .slider = {0, 0.2}, .gamma = 2, .digits = 3}, {manual});
  filter.add_number(
      &Options::iterations, "iterations", N_("Passes"),
      N_("More passes give a flatter result, and take longer. The paper uses 4 to 6 iterations."),
      {.range = {1, 20}, .slider = {1, 10}}, {manual});
  filter.add_number(&Options::alpha, "alpha", N_("Edge limit"),
                    N_("Higher values keep more fine lines. The paper uses α = 0.25."),
                    {.range = {0, 1}}, {manual});
  filter.add_number(&Options::beta, "beta", N_("Texture limit"),
                    N_("Higher values leave more of the texture. The paper uses β = 0.5."),
                    {.range = {0, 1}}, {manual});
  filter.add_choice(&Options::regression, "regression", N_("Flatness"),
                    N_("Choose between more detail and a flatter result. Each pass smooths the "
                       "previous result, the original image or the paper's descriptor F."),
                    {{Regression::kCurrent, "current", N_("Balanced")},
                     {Regression::kOriginal, "original", N_("Most detail")},
                     {Regression::kDescriptor, "descriptor", N_("Flattest")}},
                    {manual});
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The image without its texture, the texture on a grey background, or a map "
                       "that is white where there is texture (the paper's w)"),
                    {{Show::kStructure, "structure", N_("Structure")},
                     {Show::kTexture, "texture", N_("Texture")},
                     {Show::kMap, "map", N_("Texture map"), /*is_mask=*/true}});
  filter.for_looking();
  filter.add_measurement(&Options::measured, kTextureEstimator, {automatic});
  filter.add_preset("mosaic", N_("Mosaic"), "auto=true size=1.15 contrast=1.15");
  filter.add_preset("fabric", N_("Fabric"), "auto=true size=1.4 contrast=1.2");
  filter.add_preset("halftone", N_("Halftone print"), "auto=true size=1.4 contrast=1");
  filter.add_preset("paper-grain", N_("Paper grain"), "auto=true size=1 contrast=0.7");
  filter.add_preset("fine-grain", N_("Fine grain"), "auto=true size=0.8 contrast=1.3");
  filter.add_preset("background", N_("Flatten background"), "auto=true size=3 contrast=1.5");
  filter.changes_nothing = [](const Options& options) {
    return options.strength == 0 && options.show == Show::kStructure;
  };
  filter.preset_tooltip =
      N_("A starting point for a common job. For a printed page, Descreen does much better than "
         "Halftone print.");
  filter.add_style_adjustment();
  return filter.finish();
}

}  // namespace planish
