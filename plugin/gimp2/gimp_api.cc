// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gimp2/gimp_api.h"

#include "plugin/common/gobject_ptr.h"

namespace planish {

std::vector<LayerRef> top_layers(ImageRef image) {
  gint count = 0;
  const OwnedArray<gint32> ids(gimp_image_get_layers(image, &count));
  return {ids.get(), ids.get() + count};
}

std::vector<LayerRef> children_of(LayerRef group) {
  gint count = 0;
  const OwnedArray<gint32> ids(gimp_item_get_children(group, &count));
  return {ids.get(), ids.get() + count};
}

std::size_t count_channels(ImageRef image) {
  gint count = 0;
  g_free(gimp_image_get_channels(image, &count));
  return count;
}

std::size_t count_paths(ImageRef image) {
  gint count = 0;
  g_free(gimp_image_get_vectors(image, &count));
  return count;
}

SelectionLifted::SelectionLifted(ImageRef image)
    : image_(image),
      layer_(gimp_image_get_active_layer(image)),
      channel_(gimp_image_get_active_channel(image)),
      saved_(gimp_selection_save(image)) {
  gimp_selection_none(image);
}

SelectionLifted::~SelectionLifted() {
  gimp_image_select_item(image_, GIMP_CHANNEL_OP_REPLACE, saved_);
  gimp_image_remove_channel(image_, saved_);
  if (layer_ != -1) gimp_image_set_active_layer(image_, layer_);
  if (channel_ != -1) gimp_image_set_active_channel(image_, channel_);
}

}  // namespace planish
