// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/images.h"

#include "plugin/batch/profiles.h"
#include "plugin/common/buffers.h"
#include "plugin/files/codecs/inks.h"

namespace planish {
namespace {

using Model = Raster::Model;
using Type = Raster::Type;
using Alpha = Raster::Alpha;

// For a raster whose grey or RGB values are those that `layer` stores.
const Babl* format_for(const Raster& raster, DrawableRef layer) {
  constexpr const char* kTypes[] = {" u8", " u16", " u32", " half", " float", " double"};
  const Babl* space = babl_format_get_space(gimp_drawable_get_format(layer));
  std::string name;
  if (raster.model == Model::kLab) {
    name = raster.alpha == Alpha::kNone ? "CIE Lab" : "CIE Lab alpha";
  } else {
    const bool is_curved = raster.model != Model::kCmyk && !is_linear(image_of(layer));
    for (const char letter : std::string_view(raster.model == Model::kGrey  ? "Y"
                                              : raster.model == Model::kRgb ? "RGB"
                                                                            : "CMYK")) {
      name.append(1, letter)
          .append(is_curved ? 1 : 0, '\'')
          .append(raster.alpha == Alpha::kPremultiplied ? 1 : 0, 'a');
    }
    if (raster.alpha != Alpha::kNone) name += 'A';
  }
  name += kTypes[static_cast<int>(raster.type)];
  if (raster.model == Model::kCmyk) space = ink_space(raster.profile);
  if (babl_format_exists(name.c_str()) == 0)
    throw Error(message("Its colours are stored in a way that GIMP would misread."));
  return babl_format_with_space(name.c_str(), space);
}

// GEGL counts a call's bytes in an int.
std::vector<Rect> strips_of(const Raster& raster) {
  constexpr std::size_t kMostBytes = 1 << 26;
  return split({0, 0, raster.width, raster.height}, raster.width,
               static_cast<int>(kMostBytes / raster.row_size() + 1));
}

void collect(const std::vector<LayerRef>& layers, std::vector<DrawableRef>& drawables) {
  for (const LayerRef layer : layers) {
    if (gimp_item_is_group(as_item(layer)) != FALSE) {
      collect(children_of(layer), drawables);
    } else {
      drawables.push_back(as_drawable(layer));
    }
  }
}

}  // namespace

OwnedImage image_from(const Raster& raster) {
  constexpr GimpPrecision kLinear[] = {GIMP_PRECISION_U8_LINEAR,    GIMP_PRECISION_U16_LINEAR,
                                       GIMP_PRECISION_U32_LINEAR,   GIMP_PRECISION_HALF_LINEAR,
                                       GIMP_PRECISION_FLOAT_LINEAR, GIMP_PRECISION_DOUBLE_LINEAR};
  const bool is_grey = raster.model == Model::kGrey;
  const Owned<GimpColorProfile> profile =
      is_grey || raster.model == Model::kRgb ? profile_from(raster.profile, is_grey) : nullptr;
  const bool linear =
      profile ? gimp_color_profile_is_linear(profile.get()) != FALSE : raster.is_linear;
  const ImageRef image = gimp_image_new_with_precision(
      raster.width, raster.height, is_grey ? GIMP_GRAY : GIMP_RGB,
      static_cast<GimpPrecision>(kLinear[static_cast<int>(raster.type)] +
                                 (linear ? 0 : kLinearToCurved)));
  check_gimp(gimp_image_is_valid(image));
  OwnedImage owner = std::make_unique<TemporaryImage>(image);
  // The comment that GIMP gives a new image is not the owner's.
  gimp_image_detach_parasite(image, "gimp-comment");
  if (profile) check_gimp(gimp_image_set_color_profile(image, profile.get()));

  const LayerRef layer =
      gimp_layer_new(image, "Picture", raster.width, raster.height,
                     is_grey ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  check_gimp(gimp_image_insert_layer(image, layer, LayerRef{}, 0));
  if (raster.alpha != Alpha::kNone) gimp_layer_add_alpha(layer);
  set_pixels(image, raster);
  return owner;
}

void set_pixels(ImageRef image, const Raster& raster) {
  if (raster.model == Model::kCmyk && ink_space(raster.profile) == nullptr)
    return set_pixels(image, without_inks(raster));
  const DrawableRef layer = as_drawable(top_layers(image).at(0));
  const Babl* format = format_for(raster, layer);
  const Owned<GeglBuffer> pixels = pixels_of(layer);
  for (const Rect strip : strips_of(raster)) {
    const GeglRectangle rows = to_gegl(strip);
    gegl_buffer_set(pixels.get(), &rows, 0, format, &raster.bytes[strip.y * raster.row_size()],
                    GEGL_AUTO_ROWSTRIDE);
  }
}

void read_back(ImageRef image, Raster& raster) {
  const DrawableRef layer = as_drawable(top_layers(image).at(0));
  if (raster.model == Model::kCmyk) raster.model = Model::kRgb;
  if (raster.alpha == Alpha::kNone && gimp_drawable_has_alpha(layer) != FALSE)
    raster.alpha = Alpha::kStraight;
  raster.bytes.resize(raster.row_size() * raster.height);
  const Babl* format = format_for(raster, layer);
  const Owned<GeglBuffer> pixels = pixels_of(layer);
  for (const Rect strip : strips_of(raster)) {
    const GeglRectangle rows = to_gegl(strip);
    gegl_buffer_get(pixels.get(), &rows, 1, format, &raster.bytes[strip.y * raster.row_size()],
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  }
}

Packed packed_values(ImageRef image) {
  const DrawableRef layer = as_drawable(top_layers(image).at(0));
  const Rect size = size_of(layer);
  Raster raster = {size.width, size.height,
                   gimp_drawable_is_gray(layer) != FALSE ? Model::kGrey : Model::kRgb};
  read_back(image, raster);
  Packed values(size.width, size.height, raster.channels());
  std::ranges::copy(raster.bytes, values.bytes.get());
  return values;
}

void turn(ImageRef image, Orientation orientation) {
  // Transposing is turning to the right after flipping from top to bottom.
  const bool transposes = orientation.transposes();
  if (orientation.from_right()) check_gimp(gimp_image_flip(image, GIMP_ORIENTATION_HORIZONTAL));
  if (orientation.from_bottom() != transposes)
    check_gimp(gimp_image_flip(image, GIMP_ORIENTATION_VERTICAL));
  if (transposes) check_gimp(gimp_image_rotate(image, kTurnToTheRight));
}

std::vector<DrawableRef> pixel_layers(ImageRef image) {
  std::vector<DrawableRef> layers;
  collect(top_layers(image), layers);
  return layers;
}

bool is_one_plain_layer(ImageRef image) {
  const std::vector<LayerRef> layers = top_layers(image);
  if (layers.size() != 1) return false;
  const LayerRef layer = layers[0];
  Rect place = size_of(layer);
  get_offsets(as_drawable(layer), place.x, place.y);
  const auto [width, height] = canvas_size(image);
  return place == Rect{0, 0, width, height} && gimp_item_is_group(as_item(layer)) == FALSE &&
         gimp_item_get_visible(as_item(layer)) != FALSE && gimp_layer_get_opacity(layer) == 100 &&
         !has_mask(layer) && !has_effects(as_drawable(layer));
}

void reduce_to_visible(ImageRef image) {
  const std::vector<LayerRef> layers = top_layers(image);
  check_gimp(gimp_image_insert_layer(image, gimp_layer_new_from_visible(image, image, "Visible"),
                                     LayerRef{}, 0));
  for (const LayerRef layer : layers) gimp_image_remove_layer(image, layer);
}

OwnedImage scaled_copy(ImageRef image, int width, int height) {
  OwnedImage copy = std::make_unique<TemporaryImage>(gimp_image_duplicate(image));
  if (!is_one_plain_layer(copy->get())) reduce_to_visible(copy->get());
  check_gimp(gimp_image_scale(copy->get(), width, height));
  return copy;
}

void filter_layer(DrawableRef layer, const std::vector<Step>& steps, const Progress& progress) {
  if (draws_alpha(steps)) gimp_layer_add_alpha(as_layer(layer));
  {
    const Owned<GeglBuffer> pixels(gimp_drawable_get_buffer(layer));
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(layer));
    render_chain(steps, pixels.get(), shadow.get(), progress);
  }
  merge_shadow(layer, to_gegl(size_of(layer)));
}

}  // namespace planish
