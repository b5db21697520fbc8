// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/graph/declaration.h"
#include "filters/restoring/dustiness.h"
#include "filters/restoring/specks.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

std::string finding(Sampler& sampler) {
  const float share = measure_dustiness(sampler);
  if (share < 0.01F)
    return message("Hardly any specks were found. Raise the sensitivity to find fainter ones.");
  return message(share < 0.2F ? N_("Specks were found here and there.")
                              : N_("Specks were found in most parts of the image."));
}

}  // namespace

Filter remove_specks_filter() {
  using Options = SpeckRemoval;
  FilterDeclaration<Options> filter(
      "remove-specks", N_("Remove Dust and Specks"),
      N_("Remove dust, hairs, thin scratches and stray pixels, and leave the rest as it is"),
      remove_specks);
  filter.add_number(&Options::sensitivity, "sensitivity", N_("Sensitivity"),
                    N_("Higher values find fainter specks, but may also remove small highlights "
                       "and freckles. At 0 nothing changes."),
                    {.range = {0, 16}, .slider = {0, 4}, .gamma = 2});
  filter.add_number(&Options::size, "size", N_("Largest speck"),
                    N_("The width of the widest speck or hair to remove. At 0 it is chosen from "
                       "the size of the image."),
                    {.range = {0, kWidestSpeck}, .digits = 1, .unit = Unit::kPixels});
  filter.add_choice(&Options::shade, "shade", N_("Specks"),
                    N_("Dust is light on a scanned negative, and dark on a slide"),
                    {{Shade::kBoth, "both", N_("Light and dark")},
                     {Shade::kLight, "light", N_("Only light")},
                     {Shade::kDark, "dark", N_("Only dark")}});
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The result, or the specks marked on a dimmed image"),
                    {{SpeckView::kResult, "result", N_("Result")},
                     {SpeckView::kFound, "found", N_("What was found")}});
  filter.for_looking();
  filter.changes_nothing = [](const Options& options) {
    return options.sensitivity == 0 && options.show == SpeckView::kResult;
  };
  filter.finding = finding;
  return filter.finish();
}

}  // namespace planish
