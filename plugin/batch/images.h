// SPDX-License-Identifier: LGPL-3.0-or-later

// Small operations on the batch's own images in GIMP. Each throws Error.
#pragma once

#include <memory>

#include "plugin/files/codecs/packed.h"
#include "plugin/files/codecs/raster.h"
#include "plugin/procedures/drawable.h"

namespace planish {

using OwnedImage = std::unique_ptr<TemporaryImage>;

/// With one layer. Lab and CMYK become sRGB.
OwnedImage image_from(const Raster& raster);

/// Into the image's one layer, which has the raster's size.
void set_pixels(ImageRef image, const Raster& raster);

/// Gives `raster` the pixels of the image's one layer, which has its size. It keeps its depth and
/// its model, except that CMYK becomes RGB, and gains alpha if the layer has.
void read_back(ImageRef image, Raster& raster);

/// The stored values of the image's top layer, in 8 bits.
Packed packed_values(ImageRef image);

void turn(ImageRef image, Orientation orientation);

/// All but the groups.
std::vector<DrawableRef> pixel_layers(ImageRef image);

/// Whether its one layer is all that it shows, just as that is stored.
bool is_one_plain_layer(ImageRef image);

/// Leaves one layer of the canvas's size, as some exporters take no other.
void reduce_to_visible(ImageRef image);

/// A copy with that one layer, scaled to this size.
OwnedImage scaled_copy(ImageRef image, int width, int height);

void filter_layer(DrawableRef layer, const std::vector<Step>& steps, const Progress& progress);

/// The precisions are numbered by depth in hundreds, and the linear one of each comes first.
inline constexpr int kLinearToCurved = 50;

inline bool is_linear(ImageRef image) {
  return gimp_image_get_precision(image) % 100 == 0;
}

inline bool is_float(ImageRef image) {
  return gimp_image_get_precision(image) >= GIMP_PRECISION_HALF_LINEAR;
}

inline void check_gimp(gboolean has_worked) {
  if (has_worked == FALSE) throw Error(last_gimp_error());
}

}  // namespace planish
