#include "plugin/batch/direct_jpeg.h"

#include <turbojpeg.h>

#include "plugin/batch/jpeg_segments.h"
#include "plugin/common/buffers.h"
#include "plugin/files/paths.h"

namespace planish {
namespace {

using Codec = std::unique_ptr<void, decltype(&tjDestroy)>;

Codec own(tjhandle codec) {
  if (codec == nullptr) throw std::bad_alloc();
  return {codec, tjDestroy};
}

const unsigned char* bytes_of(std::string_view file) {
  return reinterpret_cast<const unsigned char*>(file.data());
}

// Bytes, row by row, with one channel or three.
struct Packed {
  Packed(int width, int height, int channels)
      : width(width),
        height(height),
        channels(channels),
        bytes(new unsigned char[Rect{0, 0, width, height}.pixels() * channels]) {}

  unsigned char* at(int x, int y) const {
    return &bytes[(std::size_t{1} * y * width + x) * channels];
  }
  int layout() const { return channels == 1 ? TJPF_GRAY : TJPF_RGB; }

  int width;
  int height;
  int channels;
  std::unique_ptr<unsigned char[]> bytes;
};

Packed decode(std::string_view file, Packed pixels) {
  const Codec codec = own(tjInitDecompress());
  if (tjDecompress2(codec.get(), bytes_of(file), file.size(), pixels.bytes.get(), pixels.width, 0,
                    pixels.height, pixels.layout(), TJFLAG_ACCURATEDCT) == 0) {
    return pixels;
  }
  // Many cameras write stray bytes, or fields that are a little off, and lose no pixel by it.
  const std::string_view cause = tjGetErrorStr2(codec.get());
  const bool lost_pixels = tjGetErrorCode(codec.get()) == TJERR_FATAL ||
                           cause.starts_with("Premature") ||
                           (cause.starts_with("Corrupt") && cause.find("extraneous") == cause.npos);
  if (lost_pixels) throw Error(message("It is damaged: {0}", {cause}));
  return pixels;
}

// By Exif's orientation: 5 to 8 have rows and columns exchanged.
Packed upright(Packed stored, int orientation) {
  if (orientation == 1) return stored;
  const bool transposed = orientation >= 5;
  const bool from_right = orientation % 4 == 3 || orientation == 2 || orientation == 8;
  const bool from_bottom = orientation % 4 == 3 || orientation == 4 || orientation == 6;
  Packed shown(transposed ? stored.height : stored.width, transposed ? stored.width : stored.height,
               stored.channels);
  for (const Rect tile : split({0, 0, stored.width, stored.height}, 64, 64)) {
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x) {
        const int across = from_right ? stored.width - 1 - x : x;
        const int down = from_bottom ? stored.height - 1 - y : y;
        unsigned char* to = transposed ? shown.at(down, across) : shown.at(across, down);
        for (int c = 0; c < stored.channels; ++c) to[c] = stored.at(x, y)[c];
      }
    }
  }
  return shown;
}

void filter(const Step& step, const Babl* format, const Packed& pixels, const Progress& progress) {
  const GeglRectangle extent = {0, 0, pixels.width, pixels.height};
  const Owned<GeglBuffer> before(gegl_buffer_new(&extent, format));
  const Owned<GeglBuffer> after(gegl_buffer_new(&extent, format));
  gegl_buffer_set(before.get(), &extent, 0, format, pixels.bytes.get(), GEGL_AUTO_ROWSTRIDE);
  Renderer renderer(*step.filter);
  renderer.configure(step.settings, format, extent);
  renderer.render({before.get()}, renderer.bounds(), after.get(), progress);
  gegl_buffer_get(after.get(), &extent, 1, format, pixels.bytes.get(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
}

std::string encode(const Packed& pixels, const JpegSettings& settings, const JpegParts& original) {
  const Codec codec = own(tjInitCompress());
  const int in_colour = settings.halves_colour ? TJSAMP_420 : TJSAMP_444;
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  const int status =
      tjCompress2(codec.get(), pixels.bytes.get(), pixels.width, 0, pixels.height, pixels.layout(),
                  &bytes, &size, pixels.channels == 1 ? TJSAMP_GRAY : in_colour, settings.quality,
                  TJFLAG_ACCURATEDCT | TJFLAG_PROGRESSIVE);
  const std::unique_ptr<unsigned char, decltype(&tjFree)> owner(bytes, tjFree);
  if (status != 0) throw Error(tjGetErrorStr2(codec.get()));
  return JpegParts({reinterpret_cast<const char*>(bytes), size}).with_metadata_of(original);
}

}  // namespace

std::optional<DirectJpeg> DirectJpeg::recognise(std::string_view file,
                                                const std::vector<Step>& steps) {
  const auto draws_alpha = [](const Step& step) {
    return step.filter->draws_alpha != nullptr &&
           step.filter->draws_alpha(step.settings.resolved());
  };
  int width = 0, height = 0, sampling = 0, colours = 0;
  if (std::ranges::any_of(steps, draws_alpha) ||
      tjDecompressHeader3(own(tjInitDecompress()).get(), bytes_of(file), file.size(), &width,
                          &height, &sampling, &colours) != 0 ||
      width <= 0 || colours == TJCS_CMYK || colours == TJCS_YCCK) {
    return std::nullopt;
  }
  const Babl* space = babl_space("sRGB");
  if (const std::string profile = JpegParts(file).profile(); !profile.empty()) {
    space = space_of_profile(profile);
  }
  if (space == nullptr) return std::nullopt;
  return DirectJpeg(width, height,
                    babl_format_with_space(colours == TJCS_GRAY ? "Y' u8" : "R'G'B' u8", space));
}

std::uint64_t DirectJpeg::bytes_needed() const {
  constexpr std::uint64_t kPerPixel = 40;
  return kPerPixel * width_ * height_;
}

void DirectJpeg::convert(std::string_view file, const FileTags& tags,
                         const std::vector<Step>& steps, int quality, const std::string& result,
                         const Progress& progress) const {
  const Packed pixels =
      upright(decode(file, Packed(width_, height_, babl_format_get_n_components(format_))),
              tags.orientation);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    filter(steps[i], format_, pixels, part_of(progress, i, steps.size()));
  }
  const JpegParts original(file);
  write_file(result, encode(pixels, JpegSettings(quality, original.quality()), original));
  if (tags.orientation != 1 || tags.has_attachment || tags.has_thumbnail) {
    update_jpeg_tags(result, pixels.width, pixels.height);
  }
}

}  // namespace planish
