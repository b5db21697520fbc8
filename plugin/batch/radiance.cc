#include "plugin/batch/radiance.h"

#include <algorithm>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

// clang-tidy need not go through another project's code.
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_HDR
#define STBI_NO_STDIO
#include <stb_image.h>

namespace planish {
namespace {

// At the end of a file stb_image reads zeros, on which it never stops. Line feeds always move it
// on, and we note that they were needed.
struct Reader {
  static int read(void* data, char* to, int size) {
    Reader& reader = *static_cast<Reader*>(data);
    if (reader.rest.empty()) {
      reader.ran_out = true;
      std::fill_n(to, size, '\n');
      return size;
    }
    const std::size_t count = reader.rest.copy(to, size);
    reader.rest.remove_prefix(count);
    return static_cast<int>(count);
  }

  std::string_view rest;
  bool ran_out = false;
};

}  // namespace

ImageRef load_radiance(std::string_view file) {
  // Some programs put their own lines before the signature, or their own name in it.
  const std::size_t header_end = file.find("\n\n");
  if (header_end == std::string_view::npos ||
      file.substr(0, header_end).find("FORMAT=32-bit_rle_rgbe") == std::string_view::npos) {
    throw Error(message("It is not a Radiance picture in RGB."));
  }
  const std::string plain =
      std::string("#?RADIANCE\nFORMAT=32-bit_rle_rgbe").append(file.substr(header_end));

  Reader reader = {plain};
  const stbi_io_callbacks callbacks = {Reader::read, [](void*, int) {}, [](void*) { return 0; }};
  int width = 0, height = 0, channels = 0;
  const std::unique_ptr<float, decltype(&stbi_image_free)> pixels(
      stbi_loadf_from_callbacks(&callbacks, &reader, &width, &height, &channels, 3),
      stbi_image_free);
  if (reader.ran_out) throw Error(message("Its end is missing, as after an interrupted copy."));
  if (!pixels) throw Error(message("It cannot be read: {0}", {stbi_failure_reason()}));

  const ImageRef image =
      gimp_image_new_with_precision(width, height, GIMP_RGB, GIMP_PRECISION_FLOAT_LINEAR);
  if (gimp_image_is_valid(image) == FALSE) throw Error(last_gimp_error());
  const LayerRef layer =
      gimp_layer_new(image, "HDR", width, height, GIMP_RGB_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  gimp_image_insert_layer(image, layer, LayerRef{}, 0);
  const Owned<GeglBuffer> buffer(gimp_drawable_get_buffer(as_drawable(layer)));
  gegl_buffer_set(buffer.get(), nullptr, 0, babl_format("RGB float"), pixels.get(),
                  GEGL_AUTO_ROWSTRIDE);
  return image;
}

}  // namespace planish
