// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/enhance_detail.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter enhance_detail_filter() {
  using Options = DetailEnhancement;
  FilterDeclaration<Options> filter("enhance-detail", N_("Enhance Detail"),
                                    N_("Bring out texture and local contrast without halos, by "
                                       "boosting what edge-preserving smoothing removes"),
                                    enhance_detail);
  filter.group = Group::kEnhance;
  add_smoother(filter);
  filter.add_number(&Options::fine, "fine", N_("Fine detail"),
                    N_("Strengthen textures such as hair and bark: 1 doubles their contrast, and "
                       "negative values soften them"),
                    {.range = {-1, 8}, .slider = {-1, 4}});
  filter.add_number(&Options::coarse, "coarse", N_("Coarse detail"),
                    N_("Higher values add more local contrast, which gives shapes depth"),
                    {.range = {-1, 8}, .slider = {-1, 4}});
  filter.add_number(&Options::size, "size", N_("Detail size"),
                    N_("The largest size of fine detail, in thousandths of the image's longer "
                       "side. Coarse detail is up to six times as large."),
                    {.range = {1, 40}, .slider = {1, 20}, .digits = 1}, {in_proportion(filter)});
  filter.add_number(&Options::threshold, "threshold", N_("Edge threshold"),
                    N_("Contrast above this is an edge, and is left as it is"),
                    {.range = {0.025, 1}, .slider = {0.025, 0.5}});
  filter.for_experts();
  filter.add_preset("texture", N_("Crisp texture"), "fine=2 coarse=0");
  filter.add_preset("clarity", N_("Clarity"), "fine=0.25 coarse=1.5");
  filter.add_preset("dramatic", N_("Dramatic"), "fine=2 coarse=2.5");
  filter.changes_nothing = [](const Options& options) {
    return options.fine == 0 && options.coarse == 0;
  };
  filter.add_style_adjustment();
  add_size_unit(filter, "size", N_("Detail size"));
  return filter.finish();
}

}  // namespace planish
