// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/pencil.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter pencil_filter() {
  using Options = PencilDrawing;
  FilterDeclaration<Options> filter(
      "pencil", N_("Pencil Drawing"),
      N_("Redraw a photo in graphite or coloured pencil, with directional strokes and hatching "
         "over edge-preserving smoothing"),
      pencil_drawing);
  filter.group = Group::kDraw;
  add_smoother(filter);
  filter.add_toggle(&Options::colour, "colour", N_("Colour"),
                    N_("Draw with coloured pencils instead of graphite"));
  filter.add_number(
      &Options::size, "size", N_("Simplify"),
      N_("Higher values leave out larger details. The size is relative to the image."),
      {.range = {1, 100}, .slider = {1, 30}, .digits = 1}, {in_proportion(filter)});
  filter.add_number(&Options::lines, "lines", N_("Lines"), N_("How dark the outlines are"),
                    {.range = {0, 4}, .slider = {0, 3}});
  filter.add_number(&Options::stroke_length, "stroke-length", N_("Stroke length"),
                    N_("Longer strokes overshoot more, and make a looser sketch"),
                    {.range = {4, 60}, .digits = 0});
  filter.add_number(&Options::shading, "shading", N_("Shading"),
                    N_("How dark the hatching is: 0 leaves only the outlines"),
                    {.range = {0, 4}, .slider = {0, 2}});
  filter.add_number(
      &Options::grain, "grain", N_("Grain"),
      N_("Higher values show more of the strokes and the paper's grain. 0 gives smooth shading."),
      {.range = {0, 2}});
  filter.add_number(&Options::seed, "seed", N_("Grain pattern"),
                    N_("The random seed: each number gives a different grain"),
                    {.range = {0, 1000000}, .slider = {0, 100}});
  filter.for_experts();
  filter.add_measurement(&Options::measured, kTonesEstimator);
  filter.add_preset("outline", N_("Outline"), "lines=1.5 shading=0");
  filter.add_preset("sketch", N_("Loose sketch"), "size=14 lines=1.5 stroke-length=50 shading=0.5");
  filter.add_preset("charcoal", N_("Charcoal"), "lines=2 shading=1.75 grain=1.5");
  filter.add_style_adjustment();
  add_size_unit(filter, "size", N_("Simplify"));
  return filter.finish();
}

}  // namespace planish
