// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/tone_map.h"
#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {

Filter tone_map_filter() {
  FilterDeclaration<ToneMapping> filter(
      "tone-map", N_("Tone Map"),
      N_("Fit a high dynamic range to the screen, by compressing the lighting that edge-preserving "
         "smoothing finds and keeping the detail"),
      tone_map);
  filter.group = Group::kEnhance;
  filter.light = Light::kLinear;
  add_smoother(filter);
  filter.add_number(&ToneMapping::compression, "compression", N_("Compression"),
                    N_("Higher values compress the dynamic range more: 1 fits this image to a "
                       "screen, and 0 only rolls off the highlights"),
                    {.range = {0, 3}, .slider = {0, 2}});
  filter.add_number(&ToneMapping::detail, "detail", N_("Detail"),
                    N_("The contrast of textures: 1 leaves it unchanged"),
                    {.range = {0, 4}, .slider = {0, 2}});
  filter.add_number(&ToneMapping::saturation, "saturation", N_("Saturation"),
                    N_("The strength of colours: 0 is grey"), {.range = {0, 2}});
  filter.add_number(&ToneMapping::exposure, "exposure", N_("Exposure"),
                    N_("Brighten or darken the result, in stops"),
                    {.range = {-8, 8}, .slider = {-3, 3}});
  filter.add_number(&ToneMapping::size, "size", N_("Detail size"),
                    N_("Detail up to this size keeps its contrast, and larger areas are evened "
                       "out. In thousandths of the image's longer side."),
                    {.range = {2, 200}, .slider = {5, 100}, .digits = 1}, {in_proportion(filter)});
  filter.add_measurement(&ToneMapping::measured, kLevelsEstimator);
  filter.add_preset("soft", N_("Soft"), "compression=0.75 detail=1 saturation=0.9");
  filter.add_preset("vivid", N_("Vivid"), "compression=1.25 detail=1.75 saturation=1.1");
  filter.add_style_adjustment();
  add_size_unit(filter, "size", N_("Detail size"));
  return filter.finish();
}

}  // namespace planish
