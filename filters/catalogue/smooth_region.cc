// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/smooth_region.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {
namespace {

using Options = RegionSmoothing;

void add_parameters(FilterDeclaration<Options>& filter) {
  const When result = filter.when(&Options::show, {RegionView::kResult});
  add_smoother(filter, {result});
  filter.add_choice(&Options::region, "region", N_("Smooth"),
                    N_("Which part of the image to smooth"),
                    {{Part::kBackground, "background", N_("Background")},
                     {Part::kSubject, "subject", N_("Subject")}});
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The mask is white where the image is smoothed"),
                    {{RegionView::kResult, "result", N_("Result")},
                     {RegionView::kMask, "mask", N_("Mask"), /*is_mask=*/true}});
  filter.for_looking();
  add_strength(filter, {result});
  filter.add_number(
      &Options::size, "size", N_("Detail size"),
      N_("Detail up to this size is removed, in thousandths of the image's longer side"),
      {.range = {1, 100}, .slider = {1, 60}, .digits = 1}, {result, in_proportion(filter)});
  filter.add_number(&Options::extent, "extent", N_("Subject extent"),
                    N_("Higher values count more of the image as the subject"), {.range = {-1, 1}});
  filter.add_number(&Options::feather, "feather", N_("Feather"),
                    N_("Higher values soften the border of the smoothed part. In thousandths of "
                       "the image's longer side, or in pixels."),
                    {.range = {0, 200}, .slider = {0, 60}, .digits = 1});
  add_size_unit(filter, "size", N_("Detail size"), {result});
}

}  // namespace

Filter smooth_region_filter() {
  FilterDeclaration<Options> filter(
      "smooth-region", N_("Smooth Subject or Background"),
      N_("Find the subject by its contrast with the rest of the image, and smooth it or the "
         "background while keeping edges"),
      smooth_salient_region);
  filter.group = Group::kSmooth;
  add_parameters(filter);
  add_place(filter, {"subject-x", "subject-y"}, {N_("Subject X"), N_("Subject Y")},
            N_("Pick a point on the subject. With X and Y at 0, it is found automatically."));
  filter.masked_variant = "smooth-masked";
  return filter.finish();
}

Filter smooth_masked_filter() {
  FilterDeclaration<Options> filter(
      "smooth-masked", N_("Smooth by Mask"),
      N_("Smooth the subject, which is white in a mask, or the background while keeping edges"),
      smooth_masked_region);
  filter.group = Group::kSmooth;
  add_parameters(filter);
  filter.takes_mask = true;
  return filter.finish();
}

}  // namespace planish
