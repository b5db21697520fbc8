// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/direct_jpeg.h"

#include "plugin/common/buffers.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/metadata/gain_map.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {
namespace {

// Returns the steps that were taken.
std::vector<Step> filter(Conversion& conversion, const Babl* format, const Packed& pixels,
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
  std::vector<Step> steps = conversion.choose_steps(before.get());
  if (steps.empty()) return steps;
  render_chain(steps, before.get(), after.get(), progress);
  for (const Rect strip : strips) {
    const GeglRectangle rows = to_gegl(strip);
    gegl_buffer_get(after.get(), &rows, 1, format, pixels.at(0, strip.y), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
  }
  return steps;
}

}  // namespace

std::optional<DirectJpeg> DirectJpeg::recognise(const Conversion& conversion) {
  const JpegParts parts(conversion.input.bytes);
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
  const JpegParts original(conversion.input.bytes);
  DecodedJpeg decoded = decode_jpeg(conversion.input.bytes);
  if (decoded.is_doubtful) conversion.doubt_pixels();
  if (decoded.pixels.channels != babl_format_get_n_components(format_)) {
    throw std::logic_error("the decoder and the frame header disagree");
  }
  const bool keeps_gain_map =
      conversion.input.contents.has_gain_map && !conversion.options.drop_hdr;
  const GainMap gain_map = keeps_gain_map ? GainMap::kKept : GainMap::kDropped;
  const int quality = conversion.options.quality;
  const Orientation orientation = conversion.input.contents.orientation;
  Packed pixels = upright(std::move(decoded.pixels), orientation);
  const std::vector<Step> steps = filter(conversion, format_, pixels, progress);
  // Coding it again could only lose something.
  if (steps.empty() && quality == 0 && keeps_gain_map == conversion.input.contents.has_gain_map) {
    return result.write(conversion.input.bytes);
  }

  if (keeps_gain_map) {
    pixels = upright(std::move(pixels), orientation.undone());
    conversion.warn_of_gain_map(steps);
  }
  name_attachments(original, conversion.losses, gain_map);
  const std::string coded = encode_jpeg(pixels, JpegSettings(quality, original.quality()));
  std::string file = JpegParts(coded).with_metadata(
      metadata_for(original, pixels, conversion.losses, nullptr, gain_map));
  if (keeps_gain_map) file = with_gain_map(std::move(file), gain_map_of(original));
  result.write(file);
}

}  // namespace planish
