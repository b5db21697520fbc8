#include "plugin/gimp2/gimp_api.h"

#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// Unlike a path, a URI is valid UTF-8 whatever the file is called, as procedure calls demand.
std::string to_uri(const std::string& path) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  return take_string(g_file_get_uri(file.get()));
}

}  // namespace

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

ImageRef load_image(const std::string& path) {
  const std::string uri = to_uri(path);
  return gimp_file_load(GIMP_RUN_NONINTERACTIVE, uri.c_str(), uri.c_str());
}

bool save_image(ImageRef image, const std::string& path) {
  const std::string uri = to_uri(path);
  // Run non-interactively, 2.10's exporters take 0 for every option and so drop the metadata.
  return gimp_file_save(GIMP_RUN_WITH_LAST_VALS, image, gimp_image_get_active_drawable(image),
                        uri.c_str(), uri.c_str()) != FALSE;
}

}  // namespace planish
