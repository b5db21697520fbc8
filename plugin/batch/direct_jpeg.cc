// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/direct_jpeg.h"

#include "plugin/common/buffers.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {
namespace {

// Returns whether there was any step to take.
bool filter(Conversion& conversion, const Babl* format, const Packed& pixels,
            const Progress& progress) {
  const GeglRectangle extent = {0, 0, pixels.width, pixels.height};
  const Owned<GeglBuffer> before(gegl_buffer_new(&extent, format));
  const Owned<GeglBuffer> after(gegl_buffer_new(&extent, format));
  // GEGL counts a call's bytes in an int.
  constexpr int kRows = 1024;
  const std::vector<Rect> strips = split({0, 0, pixels.width, pixels.height}, pixels.width, kRows);
  for (const Rect strip : strips) {
    const GeglRectangle rows = to_gegl(strip);
    gegl_buffer_set(before.get(), &rows, 0, format, pixels.at(0, strip.y), GEGL_AUTO_ROWSTRIDE);
  }
  const std::vector<Step> steps = conversion.choose_steps(before.get());
  if (steps.empty()) return false;
  render_chain(steps, before.get(), after.get(), progress);
  for (const Rect strip : strips) {
    const GeglRectangle rows = to_gegl(strip);
    gegl_buffer_get(after.get(), &rows, 1, format, pixels.at(0, strip.y), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
  }
  return true;
}

}  // namespace

std::optional<DirectJpeg> DirectJpeg::recognise(const Conversion& conversion) {
  const JpegParts parts(conversion.file);
  const JpegFrame frame = parts.frame();
  const Recipe& recipe = conversion.recipe;
  if ((frame.components != 1 && frame.components != 3) || draws_alpha(recipe.steps)) return {};
  const std::string profile = parts.profile();
  const Babl* space = profile.empty() ? babl_space("sRGB") : space_of_profile(profile);
  if (space == nullptr) return {};
  const std::uint64_t per_pixel = recipe.is_automatic || recipe.steps.size() > 1 ? 64 : 40;
  return DirectJpeg(babl_format_with_space(frame.components == 1 ? "Y' u8" : "R'G'B' u8", space),
                    per_pixel * frame.width * frame.height);
}

void DirectJpeg::convert(Conversion& conversion, const PartialFile& result,
                         const Progress& progress) const {
  const JpegParts original(conversion.file);
  DecodedJpeg decoded = decode_jpeg(conversion.file);
  conversion.is_doubtful = decoded.is_doubtful;
  if (decoded.pixels.channels != babl_format_get_n_components(format_)) {
    throw std::logic_error("the decoder and the frame header disagree");
  }
  const Packed pixels = upright(std::move(decoded.pixels), orientation_of(original));
  if (!filter(conversion, format_, pixels, progress) && conversion.quality == 0) {
    // Coding it again could only lose something.
    conversion.losses = {};
    return result.write(conversion.file);
  }
  const std::string coded =
      encode_jpeg(pixels, JpegSettings(conversion.quality, original.quality()));
  result.write(JpegParts(coded).with_metadata(metadata_for(original, pixels, conversion.losses)));
}

}  // namespace planish
