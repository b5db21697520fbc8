// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/superpixels.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter superpixels_filter() {
  FilterDeclaration<Superpixels> filter(
      "superpixels", N_("Superpixels"),
      N_("Cut the image into cells that follow its shapes and not its texture, with SLIC after "
         "edge-preserving smoothing"),
      superpixels);
  filter.group = Group::kDraw;
  const When outlined = filter.when(&Superpixels::show, {CellView::kOutlines, CellView::kBoth});
  add_smoother(filter);
  filter.add_choice(&Superpixels::show, "show", N_("Show"),
                    N_("Fill each cell with its average colour, or draw its outline on the image"),
                    {{CellView::kColours, "colours", N_("Average colours")},
                     {CellView::kOutlines, "outlines", N_("Outlines")},
                     {CellView::kBoth, "both", N_("Colours and outlines")}});
  filter.add_number(
      &Superpixels::cells, "cells", N_("Cells across"),
      N_("The number of cells along the image's longer side. A cell is at least four pixels wide."),
      {.range = {2, 1000}, .slider = {8, 200}, .gamma = 2}, {in_proportion(filter)});
  filter.add_number(&Superpixels::compactness, "compactness", N_("Regularity"),
                    N_("Low values follow faint edges; high ones make even, rounded cells"),
                    {.range = {0.008, 1}, .slider = {0.008, 0.5}, .gamma = 2, .digits = 3});
  filter.add_number(&Superpixels::size, "size", N_("Texture size"),
                    N_("Cells ignore patterns up to this size. In thousandths of the image's "
                       "longer side, or in pixels."),
                    {.range = {1, 100}, .slider = {1, 40}, .digits = 1});
  filter.add_number(&Superpixels::outline_shade, "outline-shade", N_("Outline brightness"),
                    N_("0 is black, and 1 is white"), {.range = {0, 1}}, {outlined});
  filter.add_preset("stained-glass", N_("Stained glass"), "show=both cells=28 compactness=0.12");
  filter.add_style_adjustment();
  add_size_unit(filter, "cells", N_("Cell size"));
  return filter.finish();
}

}  // namespace planish
