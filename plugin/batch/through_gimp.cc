#include "plugin/batch/through_gimp.h"

#include "plugin/batch/inspection.h"
#include "plugin/batch/radiance.h"
#include "plugin/files/formats.h"
#include "plugin/files/paths.h"

namespace planish {
namespace {

ImageRef load(const std::string& path) {
  if (extension_of(path) == "hdr") return load_radiance(read_file(path));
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
void drop_reduced_pages(ImageRef image, const FileTags& tags) {
  std::vector<LayerRef> layers = top_layers(image);
  if (std::ssize(layers) > 1 + tags.reduced_pages) return;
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

}  // namespace

void with_picture_of(const std::string& path, const std::function<void(DrawableRef)>& use) {
  const TemporaryImage image(load(path));
  if (is_indexed(image.get())) gimp_image_convert_rgb(image.get());
  gimp_selection_none(image.get());
  if (top_layers(image.get()).size() > 1) reduce_to_visible(image.get());
  use(as_drawable(top_layers(image.get()).at(0)));
}

void convert_through_gimp(const std::string& input, const FileTags& tags,
                          const std::vector<Step>& steps, int quality, const std::string& result,
                          const Progress& progress) {
  const TemporaryImage owner(load(input));
  const ImageRef image = owner.get();
  if (is_indexed(image)) gimp_image_convert_rgb(image);
  gimp_selection_none(image);
  const bool is_layered = keeps_layers(extension_of(input));
  if (!is_layered) drop_reduced_pages(image, tags);
  std::vector<DrawableRef> drawables;
  collect_drawables(top_layers(image), drawables);
  if (drawables.size() > 1 && !is_layered) refuse_frames();

  for (std::size_t i = 0; i < steps.size(); ++i) {
    apply_filter(*steps[i].filter, steps[i].settings, drawables,
                 part_of(progress, i, steps.size()));
  }
  if (is_layered && !keeps_layers(extension_of(result))) reduce_to_visible(image);
  if (tags.has_attachment) forget_attachment(image);
  save_image(image, result, quality);
}

}  // namespace planish
