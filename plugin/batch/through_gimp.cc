// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/through_gimp.h"

#include "plugin/batch/exporting.h"
#include "plugin/batch/image_files.h"
#include "plugin/common/buffers.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/structure/jpeg_segments.h"

namespace planish {
namespace {

ImageRef image_from(const RadiancePicture& picture) {
  const ImageRef image = gimp_image_new_with_precision(picture.width, picture.height, GIMP_RGB,
                                                       GIMP_PRECISION_FLOAT_LINEAR);
  if (gimp_image_is_valid(image) == FALSE) throw Error(last_gimp_error());
  const LayerRef layer = gimp_layer_new(image, "HDR", picture.width, picture.height, GIMP_RGB_IMAGE,
                                        100, GIMP_LAYER_MODE_NORMAL);
  gimp_image_insert_layer(image, layer, LayerRef{}, 0);
  const Owned<GeglBuffer> buffer(gimp_drawable_get_buffer(as_drawable(layer)));
  gegl_buffer_set(buffer.get(), nullptr, 0, babl_format("RGB float"), picture.pixels.get(),
                  GEGL_AUTO_ROWSTRIDE);
  return image;
}

ImageRef load(const std::string& path, std::string_view file) {
  if (extension_of(path) == "hdr") return image_from(decode_radiance(file));
  try {
    return load_image(absolute(path));
  } catch (const Error& error) {
    throw Error(message("GIMP cannot open it: {0}", {error.what()}));
  }
}

void collect_drawables(const std::vector<LayerRef>& layers, std::vector<DrawableRef>& drawables) {
  for (const LayerRef layer : layers) {
    if (gimp_item_is_group(as_item(layer)) != FALSE) {
      collect_drawables(children_of(layer), drawables);
    } else {
      drawables.push_back(as_drawable(layer));
    }
  }
}

// GIMP may load the small copies in a TIFF as layers, even those that it wrote itself.
void drop_reduced_pages(ImageRef image, int count) {
  std::vector<LayerRef> layers = top_layers(image);
  if (std::ssize(layers) > 1 + count) return;
  std::ranges::sort(layers, std::greater(), [](LayerRef layer) { return size_of(layer).pixels(); });
  for (std::size_t i = 1; i < layers.size(); ++i) gimp_image_remove_layer(image, layers[i]);
}

// One layer of the canvas's size, as some exporters take no other.
void reduce_to_visible(ImageRef image) {
  const std::vector<LayerRef> layers = top_layers(image);
  gimp_image_insert_layer(image, gimp_layer_new_from_visible(image, image, "Visible"), LayerRef{},
                          0);
  for (const LayerRef layer : layers) gimp_image_remove_layer(image, layer);
}

void filter(DrawableRef layer, const std::vector<Step>& steps, const Progress& progress) {
  if (draws_alpha(steps)) gimp_layer_add_alpha(as_layer(layer));
  {
    const Owned<GeglBuffer> pixels(gimp_drawable_get_buffer(layer));
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(layer));
    render_chain(steps, pixels.get(), shadow.get(), progress);
  }
  merge_shadow(layer, to_gegl(size_of(layer)));
}

}  // namespace

void with_picture_of(const std::string& path, const std::function<void(DrawableRef)>& use) {
  const TemporaryImage image(load(path, read_picture_file(path)));
  if (is_indexed(image.get())) gimp_image_convert_rgb(image.get());
  gimp_selection_none(image.get());
  if (top_layers(image.get()).size() > 1) reduce_to_visible(image.get());
  use(as_drawable(top_layers(image.get()).at(0)));
}

void convert_through_gimp(Conversion& conversion, const PartialFile& result,
                          const Progress& progress) {
  // GIMP's loader makes up what it cannot decode.
  if (conversion.file.starts_with(JpegParts::kStart)) {
    conversion.is_doubtful = decode_jpeg(conversion.file, 8).is_doubtful;
  }
  const TemporaryImage owner(load(conversion.input, conversion.file));
  const ImageRef image = owner.get();
  if (is_indexed(image)) gimp_image_convert_rgb(image);
  gimp_selection_none(image);
  const bool is_layered = keeps_layers(extension_of(conversion.input));
  const bool stays_layered = is_layered && keeps_layers(extension_of(result.path()));
  if (!is_layered) drop_reduced_pages(image, count_reduced_pages(conversion.file));
  std::vector<DrawableRef> layers;
  collect_drawables(top_layers(image), layers);
  if (layers.size() > 1 && !is_layered) refuse_frames();

  for (const DrawableRef layer : layers) check_writable(layer);
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::vector<Step> steps = conversion.choose_steps(pixels_of(layers[i]).get());
    if (std::ranges::all_of(steps, changes_nothing)) continue;
    if (stays_layered && source_of(layers[i]) != LayerSource::kPixels) {
      conversion.losses.add(message("the text, link or path of the layer “{0}”, now plain pixels",
                                    {name_of(layers[i])}));
    }
    filter(layers[i], steps, part_of(progress, i, layers.size()));
  }
  if (is_layered && !stays_layered) reduce_to_visible(image);
  export_image(image, conversion, result);
}

}  // namespace planish
