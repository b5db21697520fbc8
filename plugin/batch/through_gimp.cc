// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/through_gimp.h"

#include "plugin/batch/comparing.h"
#include "plugin/batch/exporting.h"
#include "plugin/batch/loading.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/metadata/jpeg_metadata.h"

namespace planish {
namespace {

bool has_layers(const PictureFile& file) {
  return file.format == Format::kXcf || file.format == Format::kPsd || file.format == Format::kZip;
}

}  // namespace

void with_picture_of(const std::string& path, const std::function<void(DrawableRef)>& use) {
  const OwnedImage image = glance_at_picture(PictureFile(path));
  if (!is_one_plain_layer(image->get())) reduce_to_visible(image->get());
  use(as_drawable(top_layers(image->get()).at(0)));
}

void convert_through_gimp(Conversion& conversion, const PartialFile& result,
                          const Progress& progress) {
  const PictureFile& input = conversion.input;
  name_attachments(JpegParts(input.bytes), conversion.losses);
  const OwnedImage owner = open_picture(input, conversion);
  const ImageRef image = owner->get();
  const std::vector<DrawableRef> layers = pixel_layers(image);
  if (layers.size() > 1 && !has_layers(input)) refuse_frames();
  // A PNG's own offset would move its layer off the canvas.
  if (input.format == Format::kPng) gimp_layer_set_offsets(as_layer(layers.at(0)), 0, 0);
  const bool stays_layered = keeps_layers(extension_of(result.path()));
  const Depth depth = depth_of(image, input.contents);
  const Original original = {Inventory(image), depth, depth.is_float && has_highlights(image)};

  for (const DrawableRef layer : layers) check_writable(layer);
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::vector<Step> steps = conversion.choose_steps(pixels_of(layers[i]).get());
    const bool stays_as_it_is = std::ranges::all_of(steps, changes_nothing);
    if (source_of(layers[i]) != LayerSource::kPixels &&
        (stays_layered ? !stays_as_it_is : layers.size() == 1)) {
      conversion.losses.add(message("the text, link or path of the layer “{0}”, now plain pixels",
                                    {name_of(layers[i])}));
    }
    if (!stays_as_it_is) filter_layer(layers[i], steps, part_of(progress, i, layers.size()));
  }
  if (!stays_layered && !is_one_plain_layer(image)) reduce_to_visible(image);
  export_image(image, original, conversion, result);
}

}  // namespace planish
