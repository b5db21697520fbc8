// SPDX-License-Identifier: LGPL-3.0-or-later

// libgimp 2.10, as the shared procedures use it. plugin/gimp3 has the same names for GIMP 3.
#pragma once

#include <libgimp/gimp.h>

#include <string>
#include <vector>

#include "plugin/common/layer_source.h"

namespace planish {

using ImageRef = gint32;
using ItemRef = gint32;
using DrawableRef = gint32;
using LayerRef = gint32;

inline constexpr bool kHostListsOperations = false;
inline constexpr GimpLayerColorSpace kOwnCurveSpace = GIMP_LAYER_COLOR_SPACE_RGB_PERCEPTUAL;
inline constexpr GimpRotationType kTurnToTheRight = GIMP_ROTATE_90;

inline ItemRef as_item(gint32 id) {
  return id;
}

inline DrawableRef as_drawable(gint32 id) {
  return id;
}

inline LayerRef as_layer(gint32 id) {
  return id;
}

inline bool has_mask(LayerRef layer) {
  return gimp_layer_get_mask(layer) != -1;
}

inline LayerRef layer_of_mask(DrawableRef mask) {
  return gimp_layer_from_mask(mask);
}

inline LayerSource source_of(DrawableRef drawable) {
  return gimp_item_is_text_layer(drawable) != FALSE ? LayerSource::kText : LayerSource::kPixels;
}

inline bool has_effects(DrawableRef /*drawable*/) {
  return false;
}

inline void merge_effects(DrawableRef /*drawable*/) {}

/// The space that an image with this profile has in its buffers: in this version, always sRGB.
inline const Babl* space_of_profile(const std::string& /*profile*/) {
  return babl_space("sRGB");
}

inline void get_offsets(DrawableRef drawable, int& x, int& y) {
  gimp_drawable_offsets(drawable, &x, &y);
}

inline LayerRef new_group(ImageRef image) {
  return gimp_layer_group_new(image);
}

inline LayerRef parent_of(LayerRef layer) {
  return gimp_item_get_parent(layer);
}

inline std::pair<int, int> canvas_size(ImageRef image) {
  return {gimp_image_width(image), gimp_image_height(image)};
}

inline bool is_indexed(ImageRef image) {
  return gimp_image_base_type(image) == GIMP_INDEXED;
}

inline std::string last_gimp_error() {
  return gimp_get_pdb_error();
}

/// Stops GIMP from showing the errors of our calls, which last_gimp_error() still gives.
inline void report_errors_ourselves() {
  gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

std::vector<LayerRef> top_layers(ImageRef image);
std::vector<LayerRef> children_of(LayerRef group);
std::size_t count_channels(ImageRef image);
std::size_t count_paths(ImageRef image);

/// Lifts the selection while it exists, and leaves the same layer active.
class SelectionLifted {
 public:
  explicit SelectionLifted(ImageRef image);
  ~SelectionLifted();
  SelectionLifted(const SelectionLifted&) = delete;
  SelectionLifted& operator=(const SelectionLifted&) = delete;

 private:
  ImageRef image_;
  LayerRef layer_;
  ItemRef channel_;
  ItemRef saved_;
};

}  // namespace planish
