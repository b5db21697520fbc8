// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/smooth_skin.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter smooth_skin_filter() {
  using Options = SkinSmoothing;
  FilterDeclaration<Options> filter("smooth-skin", N_("Smooth Skin"),
                                    N_("Even out blotches, spots and freckles in a portrait, and "
                                       "keep pores, eyes, lips and hair"),
                                    smooth_skin);
  filter.group = Group::kSmooth;
  const When result = filter.when(&Options::show, {SkinView::kResult});
  add_strength(filter, {result});
  filter.add_number(&Options::pores, "pores", N_("Keep pores"),
                    N_("Higher values keep more of the skin's finest texture"), {.range = {0, 1.5}},
                    {result});
  filter.add_number(
      &Options::size, "size", N_("Blemish size"),
      N_("Higher values even out larger blemishes. The size is relative to the face."),
      {.range = {0.25, 4}, .gamma = 2});
  filter.add_number(&Options::tolerance, "tolerance", N_("Skin range"),
                    N_("Higher values count more of the image as skin"),
                    {.range = {0.25, 8}, .slider = {0.5, 3}, .gamma = 2});
  add_place(filter, {"sample-x", "sample-y"}, {N_("Skin sample X"), N_("Skin sample Y")},
            N_("Pick a point on a cheek to sample the skin colour. With X and Y at 0, the skin is "
               "found automatically."));
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The mask is white where the image is smoothed"),
                    {{SkinView::kResult, "result", N_("Result")},
                     {SkinView::kMask, "mask", N_("Mask"), /*is_mask=*/true}});
  filter.for_looking();
  filter.add_measurement(&Options::measured, kSkinEstimator);
  return filter.finish();
}

}  // namespace planish
