// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/effects_gimp3.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/gimp3/arguments.h"

namespace planish {
namespace {

// One that has not been added to its layer.
using LooseEffect = std::unique_ptr<GimpDrawableFilter, decltype(&gimp_drawable_filter_delete)>;

// Null if GIMP has no such operation.
LooseEffect new_effect(DrawableRef layer, const Filter& filter) {
  const std::string operation = std::string("planish:") + filter.name;
  return {gimp_drawable_filter_new(layer, operation.c_str(), translate(filter.title)),
          gimp_drawable_filter_delete};
}

// An effect takes a place as shares of the selection's box; see plugin/gegl/picker_frame.h.
Place in_selection(Place place, DrawableRef layer) {
  const Rect box = selected_area(layer);
  if (!place.is_set() || box.empty()) return place;
  const Rect pixel = place.pixel_in(size_of(layer)).moved(-box.x, -box.y);
  return {std::clamp((pixel.x + 0.5F) / box.width, 0.001F, 1.0F),
          std::clamp((pixel.y + 0.5F) / box.height, 0.001F, 1.0F)};
}

LooseEffect effect_for(const Step& step, DrawableRef layer) {
  LooseEffect effect = new_effect(layer, *step.filter);
  if (!effect) throw Error(last_gimp_error());
  Settings settings = step.settings;
  settings.set_place(in_selection(settings.place(), layer));
  write_settings(settings, G_OBJECT(gimp_drawable_filter_get_config(effect.get())));
  return effect;
}

std::vector<Step> steps_for(const Recipe& recipe, DrawableRef layer) {
  if (is_left_out(layer)) return {};
  if (!recipe.is_automatic) return recipe.steps;
  const WithEffects shown(layer);
  return recipe.for_picture(pixels_of(shown.get()).get()).steps;
}

}  // namespace

std::string obstacle_to_effects(const std::vector<DrawableRef>& drawables) {
  for (const DrawableRef drawable : drawables) {
    if (gimp_item_is_layer(as_item(drawable)) != FALSE) continue;
    return message("“{0}” is not a layer, so it cannot have effects, and its pixels change.",
                   {name_of(drawable)});
  }
  report_errors_ourselves();
  // The newest filter, which an older module lacks too.
  if (new_effect(drawables.front(), *catalogue().back())) return "";
  return message(
      "GIMP has not loaded this version of Planish's GEGL module, which layer effects need, so the "
      "pixels change. See Installing in the manual.");
}

std::string add_effects(const Recipe& recipe, const std::vector<DrawableRef>& layers) {
  std::string applied;
  std::vector<std::vector<Step>> steps;
  for (const DrawableRef layer : layers) {
    if (!steps.empty()) applied += '\n';
    applied += to_string(steps.emplace_back(steps_for(recipe, layer)));
  }

  const UndoGroup undo(image_of(layers.front()));
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (draws_alpha(steps[i])) gimp_layer_add_alpha(as_layer(layers[i]));
    for (const Step& step : steps[i]) {
      gimp_drawable_append_filter(layers[i], effect_for(step, layers[i]).release());
    }
  }
  return applied;
}

}  // namespace planish
