// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/extract_edges.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter extract_edges_filter() {
  using Options = EdgeExtraction;
  FilterDeclaration<Options> filter("extract-edges", N_("Extract Edges"),
                                    N_("Draw the outlines of shapes and not their texture, with "
                                       "Canny's detector after edge-preserving smoothing"),
                                    extract_edges);
  filter.group = Group::kDraw;
  const When lines = filter.when(&Options::show, {EdgeView::kLines});
  add_smoother(filter);
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("Draw all edges as equal lines, or shade each by its strength"),
                    {{EdgeView::kLines, "lines", N_("Lines")},
                     {EdgeView::kGradient, "gradient", N_("Edge strength")}});
  filter.add_choice(
      &Options::background, "background", N_("Background"),
      N_("The edges are drawn in black, or in white if the background is black"),
      {{Background::kWhite, "white", N_("White")},
       {Background::kBlack, "black", N_("Black")},
       {Background::kTransparent, "transparent", N_("Transparent (needs an alpha channel)")}});
  filter.add_number(&Options::size, "size", N_("Texture size"),
                    N_("Higher values ignore coarser texture. 1 matches the measured texture."),
                    {.range = {0.1, 16}, .slider = {0.25, 4}, .gamma = 2});
  filter.add_number(&Options::contrast, "contrast", N_("Texture contrast"),
                    N_("Higher values ignore stronger texture. 1 matches the measured texture."),
                    {.range = {0.1, 16}, .slider = {0.25, 4}, .gamma = 2});
  filter.add_number(&Options::threshold, "threshold", N_("Edge threshold"),
                    N_("Lower values draw more and fainter edges. At 1, an edge must be just "
                       "stronger than the remaining texture."),
                    {.range = {0.1, 16}, .slider = {0.25, 4}, .gamma = 2});
  filter.add_number(&Options::continuity, "continuity", N_("Continuity"),
                    N_("Higher values keep a line going where its edge grows faint"),
                    {.range = {0, 0.9}}, {lines});
  filter.for_experts();
  filter.add_number(&Options::line_width, "line-width", N_("Line width"),
                    N_("Higher values draw bolder lines. With relative sizes, this is the width in "
                       "pixels for an image 1250 pixels long."),
                    {.range = {0.1, 10}, .slider = {0.1, 6}}, {lines});
  filter.add_measurement(&Options::measured, kTextureEstimator);
  filter.add_preset("detailed", N_("Detailed"), "size=0.75 threshold=0.6 line-width=1");
  filter.add_preset("colouring-book", N_("Colouring book"),
                    "size=1.5 contrast=1.5 continuity=0.75 line-width=3");
  filter.draws_alpha = [](const Options& options) {
    return options.background == Background::kTransparent;
  };
  filter.add_style_adjustment();
  add_size_unit(filter, "line-width");
  return filter.finish();
}

}  // namespace planish
