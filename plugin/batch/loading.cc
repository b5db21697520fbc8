// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/loading.h"

#include <cstring>
#include <utility>

#include "plugin/batch/comparing.h"
#include "plugin/batch/gimp_tags.h"
#include "plugin/batch/image_files.h"
#include "plugin/batch/profiles.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/psd_merged.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/codecs/second_opinion.h"
#include "plugin/files/codecs/tiff_image.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/psd_reader.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/structure/jpeg_segments.h"
#include "plugin/files/structure/png_chunks.h"

namespace planish {
namespace {

// An image, and how far it has been turned from the way that its file stores it.
struct Loaded {
  OwnedImage image;
  Orientation turned = {};
};

[[noreturn]] void refuse_wrong_picture() {
  throw Error(message(
      "GIMP loads another picture than the file holds. Convert it with another program first."));
}

Loaded load_by_gimp(const PictureFile& file) {
  Loaded loaded;
  try {
    loaded.image = std::make_unique<TemporaryImage>(load_image(absolute(file.path)));
  } catch (const Error& error) {
    throw Error(message("GIMP cannot open it: {0}", {error.what()}));
  }
  const ImageRef image = loaded.image->get();
  if (top_layers(image).empty()) throw Error(message("It is empty."));
  if (is_indexed(image)) check_gimp(gimp_image_convert_rgb(image));
  gimp_selection_none(image);
  if (!file.contents.is_turned_by_loader && loader_turns(file.format)) {
    if (const std::optional<Tags> tags = Tags::of_file(absolute(file.path)))
      loaded.turned = tags->orientation();
  }
  return loaded;
}

Raster raster_of(const Packed& pixels, Raster::Model model) {
  Raster raster = {pixels.width, pixels.height, model};
  if (pixels.channels > raster.colours()) raster.alpha = Raster::Alpha::kStraight;
  raster.bytes.assign(pixels.bytes.get(), pixels.bytes.get() + raster.row_size() * raster.height);
  return raster;
}

// Gives it these pixels, which lie as they are stored.
void correct(Loaded& loaded, const Raster& pixels) {
  turn(loaded.image->get(), std::exchange(loaded.turned, {}).undone());
  set_pixels(loaded.image->get(), pixels);
}

// GIMP 3 makes inks far too pale if they have no profile.
Loaded load_jpeg(const PictureFile& file) {
  Loaded loaded = load_by_gimp(file);
  const JpegParts parts(file.bytes);
  if (parts.frame().components != 4 || !parts.profile().empty()) return loaded;
  Raster raster = raster_of(decode_jpeg(file.bytes).pixels, Raster::Model::kCmyk);
  // Adobe's files have 0 for full ink.
  if (std::ranges::any_of(parts.segments,
                          [](const JpegSegment& each) { return each.is(14, "Adobe"); })) {
    for (unsigned char& value : raster.bytes) value = UINT8_MAX - value;
  }
  correct(loaded, raster);
  return loaded;
}

// GIMP 3 may take a palette for sRGB, whatever the file says of its colours.
Loaded load_png(const PictureFile& file) {
  constexpr std::uint64_t kPalette = 3;
  Loaded loaded = load_by_gimp(file);
  if (Bytes(PngParts(file.bytes).find("IHDR")).number(9, 1) != kPalette ||
      !has_profile(loaded.image->get()))
    return loaded;
  if (const std::optional<Packed> values = decode_with_stb(file.bytes, "")) {
    correct(loaded, raster_of(*values, Raster::Model::kRgb));
  }
  return loaded;
}

Loaded load_radiance(const PictureFile& file) {
  const RadiancePicture picture = decode_radiance(file.bytes);
  Raster raster = {.width = picture.width,
                   .height = picture.height,
                   .type = Raster::Type::kFloat,
                   .is_linear = true};
  raster.bytes.resize(raster.row_size() * raster.height);
  std::memcpy(raster.bytes.data(), picture.pixels.get(), raster.bytes.size());
  return {image_from(raster)};
}

Loaded load_tiff(const PictureFile& file, Findings& findings) {
  Bytes bytes(file.bytes);
  const std::vector<TiffPage> pages = tiff_pages(Tiff(bytes));
  const TiffImage page(file.bytes,
                       *std::ranges::find(pages, TiffPage::Role::kPicture, &TiffPage::role));
  if (page.is_doubtful) findings.doubt_pixels();
  if (page.further_channels() > 0) findings.losses.add(Part::kChannels);
  Loaded loaded = {image_from(page.picture)};
  if (!Tags::copy_to(loaded.image->get(), absolute(file.path)))
    findings.losses.add(Part::kMetadata);
  // What GIMP assumes of a file that does not say.
  constexpr double kUsual = 72;
  const auto [across, down] = page.resolution;
  const bool is_stated =
      std::min(across, down) > GIMP_MIN_RESOLUTION && std::max(across, down) < GIMP_MAX_RESOLUTION;
  gimp_image_set_resolution(loaded.image->get(), is_stated ? across : kUsual,
                            is_stated ? down : kUsual);
  return loaded;
}

// Its layers, if they look in GIMP as they did in Photoshop, and otherwise the picture they made.
Loaded load_psd(const PictureFile& file, Findings& findings) {
  constexpr double kMostLevels = 4;
  constexpr std::uint64_t kResolution = 1005;
  const PsdParts psd(file.bytes);
  const std::size_t layers = std::ranges::count(psd.layers, false, &PsdLayer::is_divider);
  Loaded layered;
  std::string failure;
  try {
    layered = load_by_gimp(file);
  } catch (const Error& error) {
    failure = error.what();
  }
  const bool has_all = layered.image && pixel_layers(layered.image->get()).size() >= layers;
  const int channels = psd.channels - psd.colours() - (psd.has_alpha ? 1 : 0);
  if (has_all && layers > 0 && std::cmp_less(count_channels(layered.image->get()), channels)) {
    findings.losses.add(Part::kChannels);
  }
  if (has_all && look_of(psd) == PsdLook::kPlain) return layered;

  const std::optional<Raster> raster = decode_merged(psd);
  if (!raster) {
    if (!layered.image) throw Error(failure);
    if (has_all && look_of(psd) != PsdLook::kForeign) return layered;
    throw Error(message(
        "GIMP cannot show its layers as Photoshop does. Save it with Maximize Compatibility."));
  }
  Loaded merged = {image_from(*raster), layered.turned};
  const ImageRef image = merged.image->get();
  turn(image, merged.turned);
  // Whole numbers would have lost the highlights, which a look does not show.
  const bool has_range =
      layered.image && (!file.contents.is_float || is_float(layered.image->get()));
  if (has_range && Look(image).largest_difference(Look(layered.image->get())) <= kMostLevels) {
    if (!has_all) findings.losses.add(Part::kLayers);
    return layered;
  }

  if (!psd.layers.empty()) findings.losses.add(Part::kLayers);
  if (psd.channels > raster->channels()) findings.losses.add(Part::kChannels);
  name_resources(psd.resources, /*has_loaded_paths=*/false, findings.losses);
  Tags::copy_to(image, absolute(file.path));
  // Each is in 65536ths of a pixel per inch, and followed by two units.
  if (Bytes resolution(psd.resource(kResolution));
      resolution.number(0, 4) > 0 && resolution.number(8, 4) > 0) {
    gimp_image_set_resolution(image, resolution.number(0, 4) / 65536.0,
                              resolution.number(8, 4) / 65536.0);
  }
  return merged;
}

Loaded load(const PictureFile& file, Findings& findings) {
  if (file.format == Format::kJpeg) return load_jpeg(file);
  if (file.format == Format::kPng) return load_png(file);
  if (file.format == Format::kPsd) return load_psd(file, findings);
  if (file.format == Format::kRadiance) return load_radiance(file);
  if (file.format == Format::kTiff) return load_tiff(file, findings);
  return load_by_gimp(file);
}

void check_size(ImageRef image, const Contents& contents, Orientation orientation) {
  auto [width, height] = canvas_size(image);
  if (orientation.transposes()) std::swap(width, height);
  if (contents.width > 0 &&
      (std::cmp_not_equal(width, contents.width) || std::cmp_not_equal(height, contents.height))) {
    refuse_wrong_picture();
  }
}

// What another decoder makes of the file, where there is one.
std::optional<Packed> second_opinion(const PictureFile& file, Findings& findings) {
  // Beyond this, two more copies of the picture cost too much.
  constexpr std::uint64_t kMostPixels = 200000000;
  const bool is_small = product(file.contents.width, file.contents.height) <= kMostPixels;
  if (file.format != Format::kJpeg) {
    return is_small ? decode_with_stb(file.bytes, file.format == Format::kTga ? "tga" : "")
                    : std::nullopt;
  }
  // In any case, as GIMP's loader makes up what it cannot decode.
  DecodedJpeg decoded = decode_jpeg(file.bytes, is_small ? 1 : 8);
  if (decoded.is_doubtful) findings.doubt_pixels();
  return is_small && decoded.pixels.channels < 4 ? std::optional(std::move(decoded.pixels))
                                                 : std::nullopt;
}

OwnedImage open_as(const PictureFile& file, std::optional<Packed> expected, Findings& findings) {
  const Contents& contents = file.contents;
  findings.losses.add(contents.unloaded);
  Loaded loaded = load(file, findings);
  const ImageRef image = loaded.image->get();

  // Not by GIMP's own rule, which a preference can switch off.
  Tags tags = Tags::of_image(image);
  const Orientation wanted = contents.is_turned_by_loader || file.format == Format::kXcf
                                 ? Orientation()
                             : contents.orientation.number != 0 ? contents.orientation
                             : loaded.turned.is_upright()       ? tags.orientation()
                                                                : loaded.turned;
  if (wanted.number != loaded.turned.number) {
    turn(image, loaded.turned.undone());
    turn(image, wanted);
  }
  if (tags.make_upright()) tags.give_to(image);

  check_size(image, contents, wanted);
  if (expected && !look_alike(upright(std::move(*expected), wanted), packed_values(image)))
    refuse_wrong_picture();
  // Its colours are multiplied by alpha, and GIMP loads them as if they were not.
  if (file.format == Format::kOpenExr && has_transparency(image)) findings.doubt_pixels();
  assign_colours(image, contents);
  if (contents.has_profile && !has_profile(image)) findings.losses.add(Part::kProfile);
  return std::move(loaded.image);
}

}  // namespace

OwnedImage open_picture(const PictureFile& file, Findings& findings) {
  return open_as(file, second_opinion(file, findings), findings);
}

OwnedImage glance_at_picture(const PictureFile& file) {
  Findings ignored;
  return open_as(file, {}, ignored);
}

}  // namespace planish
