// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/cartoon.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter cartoon_filter() {
  FilterDeclaration<Cartoon> filter("cartoon", N_("Cartoon"),
                                    N_("Turn a photo into flat colours and ink lines, by "
                                       "edge-preserving smoothing and a difference of Gaussians"),
                                    cartoon);
  filter.group = Group::kDraw;
  add_smoother(filter);
  filter.add_number(
      &Cartoon::size, "size", N_("Simplify"),
      N_("Higher values paint over larger details. The size is relative to the image."),
      {.range = {1, 100}, .slider = {1, 40}, .digits = 1}, {in_proportion(filter)});
  filter.add_number(&Cartoon::levels, "levels", N_("Shades"),
                    N_("The number of steps from black to white"),
                    {.range = {2, 64}, .slider = {3, 20}});
  filter.add_number(
      &Cartoon::softness, "softness", N_("Softness"),
      N_("Higher values blend the shades: 0 gives flat bands of colour, and 1 a smooth gradient"),
      {.range = {0, 1}});
  filter.add_number(&Cartoon::saturation, "saturation", N_("Saturation"),
                    N_("The strength of colours: 1 keeps them, and 0 is grey"),
                    {.range = {0, 3}, .slider = {0, 2}});
  filter.add_number(&Cartoon::lines, "lines", N_("Lines"),
                    N_("Higher values draw lines on fainter edges. At 0 there are no lines."),
                    {.range = {0, 1}});
  filter.add_number(&Cartoon::line_width, "line-width", N_("Line width"),
                    N_("Higher values draw bolder lines. With relative sizes, this is the width in "
                       "pixels for an image 1250 pixels long."),
                    {.range = {0.5, 16}, .slider = {1, 8}, .digits = 1});
  filter.add_preset("comic", N_("Comic"),
                    "levels=6 softness=0 saturation=1.5 lines=0.6 line-width=4");
  filter.add_preset("poster", N_("Poster"), "size=30 levels=7 softness=0 lines=0");
  filter.add_preset("painted", N_("Painted"), "levels=12 softness=0.75 lines=0.4 line-width=2");
  filter.add_style_adjustment();
  add_size_unit(filter, "size", N_("Simplify"));
  return filter.finish();
}

}  // namespace planish
