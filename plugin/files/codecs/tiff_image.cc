// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/tiff_image.h"

#include <bit>
#include <cstring>

#include "filters/settings/messages.h"
#include "plugin/files/codecs/lab.h"
#include "plugin/files/reports/losses.h"

namespace planish {
namespace {

using Model = Raster::Model;
using Type = Raster::Type;
using Alpha = Raster::Alpha;
using Pixels = std::vector<unsigned char>;

[[noreturn]] void refuse(const char* tag, std::uint16_t value) {
  throw Error(message("It is a kind of TIFF that cannot be read: its {0} is {1}.",
                      {tag, std::to_string(value)}));
}

Model model_of(const Libtiff& page, std::uint16_t photometric) {
  switch (photometric) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_PALETTE:
      return Model::kGrey;
    case PHOTOMETRIC_RGB:
    case PHOTOMETRIC_YCBCR:
      return Model::kRgb;
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
      return Model::kLab;
    case PHOTOMETRIC_SEPARATED:
      if (page.field<std::uint16_t>(TIFFTAG_INKSET, INKSET_CMYK) == INKSET_CMYK)
        return Model::kCmyk;
      [[fallthrough]];
    default:
      refuse("PhotometricInterpretation", photometric);
  }
}

Type type_of(std::uint16_t format, int bits, std::uint16_t photometric) {
  const bool is_plain = is_among(photometric, {PHOTOMETRIC_MINISBLACK, PHOTOMETRIC_RGB});
  const bool is_whole = is_among(bits, {8, 16}) || (bits == 32 && is_plain);
  if (format == SAMPLEFORMAT_IEEEFP && is_plain && is_among(bits, {16, 32, 64})) {
    return bits == 16 ? Type::kHalf : bits == 32 ? Type::kFloat : Type::kDouble;
  }
  if (!is_among(format, {SAMPLEFORMAT_UINT, SAMPLEFORMAT_VOID}) &&
      !(format == SAMPLEFORMAT_INT && is_plain && is_whole)) {
    refuse("SampleFormat", format);
  }
  if (bits > 16 && !is_whole) refuse("BitsPerSample", bits);
  return bits <= 8 ? Type::kU8 : bits <= 16 ? Type::kU16 : Type::kU32;
}

// Where the samples of one array of pixels lie in another, which has `stride` for each pixel.
struct Places {
  std::vector<std::size_t> indices;
  std::size_t stride;
  std::size_t sample_size;

  // Calls `copy` with the two positions of each sample.
  template <class Copy>
  void for_each(std::size_t pixels, const Copy& copy) const {
    std::size_t own = 0;
    for (std::size_t pixel = 0; pixel < pixels; ++pixel) {
      for (const std::size_t index : indices) {
        copy(own, (pixel * stride + index) * sample_size);
        own += sample_size;
      }
    }
  }

  Pixels gathered(const Pixels& all) const {
    const std::size_t pixels = all.size() / (stride * sample_size);
    Pixels some(pixels * indices.size() * sample_size);
    for_each(pixels,
             [&](auto own, auto other) { std::memcpy(&some[own], &all[other], sample_size); });
    return some;
  }

  void scatter(const Pixels& some, Pixels& all) const {
    for_each(all.size() / (stride * sample_size),
             [&](auto own, auto other) { std::memcpy(&all[other], &some[own], sample_size); });
  }
};

// Those of the picture's samples, and of the further ones.
std::pair<Places, Places> places_of(const Raster& picture, std::size_t further,
                                    std::size_t alpha_place) {
  const std::size_t colours = picture.colours();
  Places own = {{}, picture.channels() + further, picture.sample_size()};
  Places others = own;
  for (std::size_t n = 0; n < own.stride; ++n) {
    const bool is_alpha = picture.alpha != Alpha::kNone && n == colours + alpha_place;
    (n < colours || is_alpha ? own : others).indices.push_back(n);
  }
  return {own, others};
}

}  // namespace

TiffImage::TiffImage(std::string_view file, const TiffPage& page) : header_(file.substr(0, 4)) {
  const Libtiff source(file, page.directory.at);
  describe(source);
  picture.profile = page.profile;
  TiffSamples samples = read_samples(source);
  is_doubtful = source.has_complained() && compression_ != COMPRESSION_OJPEG;
  picture.width = static_cast<int>(samples.width);
  picture.height = static_cast<int>(samples.height);

  further_ = {samples.width, samples.height, further_kinds_.size(), samples.size};
  const auto [own, others] = places_of(picture, further_.per_pixel, alpha_place_);
  further_.bytes = others.gathered(samples.bytes);
  picture.bytes = further_.bytes.empty() ? std::move(samples.bytes) : own.gathered(samples.bytes);
  flip_samples(picture);
  if (photometric_ == PHOTOMETRIC_PALETTE) look_up_palette(source);
  if (picture.model == Model::kLab) decode_lab(picture);
}

void TiffImage::describe(const Libtiff& page) {
  const std::uint16_t samples = page.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  photometric_ = page.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC,
                                           samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
  sample_format_ = page.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
  compression_ = page.field<std::uint16_t>(TIFFTAG_COMPRESSION);
  if (TIFFIsCODECConfigured(compression_) == 0) refuse("Compression", compression_);
  if (page.field<std::uint32_t>(TIFFTAG_IMAGEDEPTH) > 1) refuse_frames();
  picture.model = model_of(page, photometric_);
  picture.type = stored_type_ =
      type_of(sample_format_, page.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE), photometric_);
  if (samples < picture.colours()) refuse("SamplesPerPixel", samples);

  // A scan has no transparency, whatever its infrared is called.
  const std::string_view writer = page.field<const char*>(TIFFTAG_SOFTWARE, "");
  const bool is_scan = writer.starts_with("VueScan") || writer.starts_with("SilverFast");
  std::uint16_t stated = 0;
  const std::uint16_t* kinds = nullptr;
  TIFFGetFieldDefaulted(page.get(), TIFFTAG_EXTRASAMPLES, &stated, &kinds);
  for (int n = 0; n < samples - picture.colours(); ++n) {
    const std::uint16_t kind = n < stated ? kinds[n] : EXTRASAMPLE_UNSPECIFIED;
    if (kind == EXTRASAMPLE_UNSPECIFIED || is_scan || picture.alpha != Alpha::kNone) {
      further_kinds_.push_back(kind);
    } else {
      picture.alpha = kind == EXTRASAMPLE_ASSOCALPHA ? Alpha::kPremultiplied : Alpha::kStraight;
      alpha_place_ = n;
    }
  }

  const std::uint16_t unit = page.field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT);
  const double per_inch = unit == RESUNIT_INCH ? 1 : unit == RESUNIT_CENTIMETER ? 2.54 : 0;
  resolution[0] = page.field<float>(TIFFTAG_XRESOLUTION) * per_inch;
  resolution[1] = page.field<float>(TIFFTAG_YRESOLUTION) * per_inch;
}

void TiffImage::look_up_palette(const Libtiff& page) {
  const int bits = page.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
  const std::uint16_t* maps[3] = {};
  if (bits > 8 || (picture.channels() > 1 && bits < 8)) refuse("BitsPerSample", bits);
  page.check(TIFFGetField(page.get(), TIFFTAG_COLORMAP, &maps[0], &maps[1], &maps[2]) != 0);
  // Old programs wrote 8 bits where 16 belong.
  const bool is_wide = std::ranges::any_of(maps, [&](const std::uint16_t* map) {
    return *std::max_element(map, map + (1 << bits)) > UINT8_MAX;
  });
  Pixels colours;
  for (std::size_t n = 0; n < picture.bytes.size(); n += picture.channels()) {
    for (const std::uint16_t* map : maps)
      colours.push_back(map[picture.bytes[n]] >> (is_wide ? 8 : 0));
    if (picture.alpha != Alpha::kNone) colours.push_back(picture.bytes[n + 1]);
  }
  picture.bytes = std::move(colours);
  picture.model = Model::kRgb;
}

void TiffImage::flip_samples(Raster& raster) const {
  const std::size_t size = raster.sample_size();
  const std::size_t high_byte = std::endian::native == std::endian::big ? 0 : size - 1;
  Pixels mask(size * raster.channels());
  for (int c = 0; c < raster.colours(); ++c) {
    if (photometric_ == PHOTOMETRIC_MINISWHITE) std::fill_n(&mask[c * size], size, 0xFF);
    if (sample_format_ == SAMPLEFORMAT_INT || (photometric_ == PHOTOMETRIC_CIELAB && c > 0)) {
      mask[c * size + high_byte] = 0x80;
    }
  }
  if (std::ranges::count(mask, 0) == std::ssize(mask)) return;
  for (std::size_t at = 0; at < raster.bytes.size(); at += mask.size()) {
    for (std::size_t n = 0; n < mask.size(); ++n) raster.bytes[at + n] ^= mask[n];
  }
}

std::string TiffImage::encoded() const {
  Raster stored = picture;
  if (stored.model == Model::kLab) encode_lab(stored, stored_type_);
  flip_samples(stored);
  const auto [own, others] = places_of(stored, further_.per_pixel, alpha_place_);
  TiffSamples samples = {further_.width, further_.height, own.stride, further_.size};
  if (further_.bytes.empty()) {
    samples.bytes = std::move(stored.bytes);
  } else {
    samples.bytes.resize(stored.bytes.size() + further_.bytes.size());
    own.scatter(stored.bytes, samples.bytes);
    others.scatter(further_.bytes, samples.bytes);
  }
  std::vector<std::uint16_t> kinds = further_kinds_;
  if (stored.alpha != Alpha::kNone) {
    kinds.insert(
        kinds.begin() + static_cast<std::ptrdiff_t>(alpha_place_),
        stored.alpha == Alpha::kStraight ? EXTRASAMPLE_UNASSALPHA : EXTRASAMPLE_ASSOCALPHA);
  }

  Libtiff page(header_);
  const auto set = [&](std::uint32_t tag, auto... values) {
    TIFFSetField(page.get(), tag, values...);
  };
  set(TIFFTAG_IMAGEWIDTH, samples.width);
  set(TIFFTAG_IMAGELENGTH, samples.height);
  set(TIFFTAG_SAMPLESPERPIXEL, static_cast<int>(samples.per_pixel));
  set(TIFFTAG_BITSPERSAMPLE, static_cast<int>(8 * samples.size));
  set(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  set(TIFFTAG_PHOTOMETRIC, stored.model == Model::kRgb ? PHOTOMETRIC_RGB : photometric_);
  if (sample_format_ != SAMPLEFORMAT_UINT) set(TIFFTAG_SAMPLEFORMAT, sample_format_);
  if (!kinds.empty()) set(TIFFTAG_EXTRASAMPLES, static_cast<int>(kinds.size()), kinds.data());
  // A scanner's own program may read nothing but what it writes.
  const bool stays = compression_ == COMPRESSION_NONE || compression_ == COMPRESSION_LZW;
  set(TIFFTAG_COMPRESSION, stays ? compression_ : COMPRESSION_ADOBE_DEFLATE);
  if (compression_ != COMPRESSION_NONE && samples.size <= 2 &&
      sample_format_ != SAMPLEFORMAT_IEEEFP) {
    set(TIFFTAG_PREDICTOR, PREDICTOR_HORIZONTAL);
  }
  write_samples(page, std::move(samples));
  return page.take_file();
}

}  // namespace planish
