// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gimp3/gimp_api.h"

#include <gmodule.h>

#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

template <class Item>
std::vector<LayerRef> take_layers(Item** items) {
  const OwnedArray<Item*> owner(items);
  std::vector<LayerRef> layers;
  for (; items != nullptr && *items != nullptr; ++items) layers.push_back(as_layer(*items));
  return layers;
}

template <class Item>
std::size_t count_and_free(Item** items) {
  const OwnedArray<Item*> owner(items);
  std::size_t count = 0;
  while (items != nullptr && items[count] != nullptr) ++count;
  return count;
}

}  // namespace

// One plug-in runs on every GIMP 3, so what came with 3.2 is looked up by name.
LayerSource source_of(DrawableRef drawable) {
  const std::string_view type = G_OBJECT_TYPE_NAME(drawable);
  const LayerSource source = type == "GimpLinkLayer"     ? LayerSource::kLink
                             : type == "GimpVectorLayer" ? LayerSource::kPath
                             : gimp_item_is_text_layer(as_item(drawable)) != FALSE
                                 ? LayerSource::kText
                                 : LayerSource::kPixels;
  static GModule* const program = g_module_open(nullptr, G_MODULE_BIND_LAZY);
  gpointer is_rasterised = nullptr;
  if (source == LayerSource::kPixels ||
      g_module_symbol(program, "gimp_rasterizable_is_rasterized", &is_rasterised) == FALSE) {
    return source;
  }
  return reinterpret_cast<gboolean (*)(gpointer)>(is_rasterised)(drawable) != FALSE
             ? LayerSource::kPixels
             : source;
}

bool has_effects(DrawableRef drawable) {
  if (gimp_item_is_layer(as_item(drawable)) == FALSE) return false;
  const OwnedArray<GimpDrawableFilter*> effects(gimp_drawable_get_filters(drawable));
  return effects && effects[0] != nullptr;
}

std::vector<LayerRef> top_layers(ImageRef image) {
  return take_layers(gimp_image_get_layers(image));
}

std::vector<LayerRef> children_of(LayerRef group) {
  return take_layers(gimp_item_get_children(as_item(group)));
}

std::size_t count_channels(ImageRef image) {
  return count_and_free(gimp_image_get_channels(image));
}

std::size_t count_paths(ImageRef image) {
  return count_and_free(gimp_image_get_paths(image));
}

SelectionLifted::SelectionLifted(ImageRef image)
    : image_(image),
      layers_(gimp_image_get_selected_layers(image)),
      channels_(gimp_image_get_selected_channels(image)),
      saved_(gimp_selection_save(image)) {
  gimp_selection_none(image);
}

SelectionLifted::~SelectionLifted() {
  gimp_image_select_item(image_, GIMP_CHANNEL_OP_REPLACE, as_item(saved_));
  gimp_image_remove_channel(image_, saved_);
  if (layers_ != nullptr && *layers_ != nullptr) {
    gimp_image_set_selected_layers(image_, const_cast<const GimpLayer**>(layers_));
  } else if (channels_ != nullptr && *channels_ != nullptr) {
    gimp_image_set_selected_channels(image_, const_cast<const GimpChannel**>(channels_));
  }
  g_free(layers_);
  g_free(channels_);
}

}  // namespace planish
