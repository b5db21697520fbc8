// SPDX-License-Identifier: LGPL-3.0-or-later

// libgimp 3, as the shared procedures use it. plugin/gimp2 has the same names for 2.10.
#pragma once

#include <libgimp/gimp.h>

#include <string>
#include <vector>

#include "plugin/common/layer_source.h"

namespace planish {

using ImageRef = GimpImage*;
using ItemRef = GimpItem*;
using DrawableRef = GimpDrawable*;
using LayerRef = GimpLayer*;

// GIMP 3 shows the operations in the submenu, so their procedures stay out of it.
inline constexpr bool kHostListsOperations = true;
inline constexpr GimpLayerColorSpace kOwnCurveSpace = GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR;
inline constexpr GimpRotationType kTurnToTheRight = GIMP_ROTATE_DEGREES90;

template <class Object>
ItemRef as_item(Object* object) {
  return GIMP_ITEM(object);
}

template <class Object>
DrawableRef as_drawable(Object* object) {
  return GIMP_DRAWABLE(object);
}

template <class Object>
LayerRef as_layer(Object* object) {
  return GIMP_LAYER(object);
}

inline bool has_mask(LayerRef layer) {
  return gimp_layer_get_mask(layer) != nullptr;
}

inline LayerRef layer_of_mask(DrawableRef mask) {
  return gimp_layer_from_mask(GIMP_LAYER_MASK(mask));
}

LayerSource source_of(DrawableRef drawable);

inline void get_offsets(DrawableRef drawable, int& x, int& y) {
  gimp_drawable_get_offsets(drawable, &x, &y);
}

inline LayerRef new_group(ImageRef image) {
  return GIMP_LAYER(gimp_group_layer_new(image, nullptr));
}

inline LayerRef parent_of(LayerRef layer) {
  return reinterpret_cast<LayerRef>(gimp_item_get_parent(as_item(layer)));
}

inline std::pair<int, int> canvas_size(ImageRef image) {
  return {gimp_image_get_width(image), gimp_image_get_height(image)};
}

inline bool is_indexed(ImageRef image) {
  return gimp_image_get_base_type(image) == GIMP_INDEXED;
}

inline std::string last_gimp_error() {
  const char* text = gimp_pdb_get_last_error(gimp_get_pdb());
  return text != nullptr ? text : "";
}

/// Stops GIMP from showing the errors of our calls, which last_gimp_error() still gives.
inline void report_errors_ourselves() {
  gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

/// Only a layer's count.
bool has_effects(DrawableRef drawable);

inline void merge_effects(DrawableRef drawable) {
  gimp_drawable_merge_filters(drawable);
}

/// The space that an image with this profile has in its buffers; null if babl cannot use it.
inline const Babl* space_of_profile(const std::string& profile) {
  const char* error = nullptr;
  const Babl* space = babl_space_from_icc(profile.data(), static_cast<int>(profile.size()),
                                          BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
  return space != nullptr && babl_space_is_cmyk(space) == 0 ? space : nullptr;
}

std::vector<LayerRef> top_layers(ImageRef image);
std::vector<LayerRef> children_of(LayerRef group);
std::size_t count_channels(ImageRef image);
std::size_t count_paths(ImageRef image);

/// Lifts the selection while it exists, and leaves the same layers selected.
class SelectionLifted {
 public:
  explicit SelectionLifted(ImageRef image);
  ~SelectionLifted();
  SelectionLifted(const SelectionLifted&) = delete;
  SelectionLifted& operator=(const SelectionLifted&) = delete;

 private:
  ImageRef image_;
  GimpLayer** layers_;
  GimpChannel** channels_;
  GimpChannel* saved_;
};

}  // namespace planish
