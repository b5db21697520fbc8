// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/radiance.h"

#include <algorithm>
#include <string>

#include "filters/settings/messages.h"
#include "plugin/files/codecs/stb.h"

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

RadiancePicture decode_radiance(std::string_view file) {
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
  RadiancePicture picture;
  int channels = 0;
  picture.pixels.reset(
      stbi_loadf_from_callbacks(&callbacks, &reader, &picture.width, &picture.height, &channels, 3),
      stbi_image_free);
  if (reader.ran_out)
    throw Error(message("The end of the file is missing, perhaps because a copy was interrupted."));
  if (!picture.pixels) throw Error(message("It cannot be read: {0}", {stbi_failure_reason()}));
  if (picture.width == 0 || picture.height == 0) throw Error(message("It is empty."));
  return picture;
}

}  // namespace planish
