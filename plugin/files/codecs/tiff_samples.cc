// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/tiff_samples.h"

#include <cstring>

#include "filters/settings/messages.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

// One strip or tile, of all samples or of one.
struct Piece {
  std::uint32_t x;
  std::uint32_t y;
  std::size_t first_sample;
};

class PieceReader {
 public:
  PieceReader(const Libtiff& page, TiffSamples& samples) : page_(page), samples_(samples) {
    // Tiles may overhang a small picture, but not by this much.
    constexpr std::uint64_t kSlack = 64 << 20;
    const std::uint64_t size = product(row_size_, height_);
    page.check(width_ > 0 && height_ > 0 && size <= 4 * samples.bytes.size() + kSlack &&
               row_size_ >= (std::uint64_t{width_} * per_pixel_ * bits_ + 7) / 8);
    buffer_.resize(size);
  }

  void read_all() {
    for (std::size_t sample = 0; sample < samples_.per_pixel; sample += per_pixel_) {
      for (std::uint64_t y = 0; y < samples_.height; y += height_) {
        for (std::uint64_t x = 0; x < samples_.width; x += width_) {
          read({static_cast<std::uint32_t>(x), static_cast<std::uint32_t>(y), sample});
        }
      }
    }
  }

 private:
  void read(Piece piece) {
    const std::size_t rows = std::min(height_, samples_.height - piece.y);
    const std::size_t columns = std::min(width_, samples_.width - piece.x);
    const auto size = static_cast<tmsize_t>(buffer_.size());
    const auto plane = static_cast<std::uint16_t>(piece.first_sample);
    const tmsize_t got =
        is_tiled_ ? TIFFReadEncodedTile(tiff_, TIFFComputeTile(tiff_, piece.x, piece.y, 0, plane),
                                        buffer_.data(), size)
                  : TIFFReadEncodedStrip(tiff_, TIFFComputeStrip(tiff_, piece.y, plane),
                                         buffer_.data(), size);
    page_.check(got >= static_cast<tmsize_t>(rows * row_size_));
    for (std::size_t y = 0; y < rows; ++y) {
      const std::size_t pixel = (piece.y + y) * samples_.width + piece.x;
      copy_row(&buffer_[y * row_size_], columns * per_pixel_,
               &samples_.bytes[(pixel * samples_.per_pixel + piece.first_sample) * samples_.size]);
    }
  }

  void copy_row(const unsigned char* from, std::size_t count, unsigned char* to) const {
    const std::size_t size = samples_.size;
    const std::size_t step = samples_.per_pixel / per_pixel_ * size;
    if (bits_ == 8 * size && step == size) {
      std::memcpy(to, from, count * size);
    } else if (bits_ == 8 * size) {
      for (std::size_t n = 0; n < count; ++n) std::memcpy(to + n * step, from + n * size, size);
    } else {
      for (std::size_t n = 0; n < count; ++n) unpack(from, n * bits_, to + n * step);
    }
  }

  void unpack(const unsigned char* row, std::size_t first_bit, unsigned char* to) const {
    std::uint32_t value = 0;
    for (std::size_t bit = first_bit; bit < first_bit + bits_; ++bit) {
      value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
    }
    const std::uint32_t largest = (1U << bits_) - 1;
    if (!has_palette_)
      value = (value * (bits_ < 8 ? UINT8_MAX : UINT16_MAX) + largest / 2) / largest;
    const auto wide = static_cast<std::uint16_t>(value);
    if (bits_ < 8) *to = static_cast<unsigned char>(value);
    if (bits_ > 8) std::memcpy(to, &wide, sizeof(wide));
  }

  const Libtiff& page_;
  TiffSamples& samples_;
  TIFF* const tiff_ = page_.get();
  const bool is_tiled_ = TIFFIsTiled(tiff_) != 0;
  const bool has_palette_ = page_.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_PALETTE;
  const std::size_t bits_ = page_.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
  // Of a piece.
  const std::size_t per_pixel_ =
      page_.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE
          ? 1
          : samples_.per_pixel;
  const std::uint32_t width_ =
      is_tiled_ ? page_.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : samples_.width;
  const std::uint32_t height_ =
      is_tiled_ ? page_.field<std::uint32_t>(TIFFTAG_TILELENGTH)
                : std::min(page_.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), samples_.height);
  const std::uint64_t row_size_ = is_tiled_ ? TIFFTileRowSize64(tiff_) : TIFFScanlineSize64(tiff_);
  std::vector<unsigned char> buffer_;
};

// Only libtiff's simplest reader knows every way to subsample it.
void read_ycbcr(const Libtiff& page, TiffSamples& samples) {
  std::vector<std::uint32_t> pixels(std::size_t{samples.width} * samples.height);
  page.check(samples.per_pixel == 3 && samples.size == 1 &&
             TIFFReadRGBAImageOriented(page.get(), samples.width, samples.height, pixels.data(),
                                       page.field<std::uint16_t>(TIFFTAG_ORIENTATION),
                                       /*stop_on_error=*/1) != 0);
  for (std::size_t n = 0; n < samples.bytes.size(); ++n) {
    samples.bytes[n] = static_cast<unsigned char>(pixels[n / 3] >> n % 3 * 8);
  }
}

}  // namespace

TiffSamples read_samples(const Libtiff& page) {
  constexpr std::size_t kMostSamples = 64;
  const std::size_t bits = page.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
  TiffSamples samples = {page.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                         page.field<std::uint32_t>(TIFFTAG_IMAGELENGTH),
                         page.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL), (bits + 7) / 8};
  if (bits == 0 || (bits > 16 && bits != 32 && bits != 64) || samples.per_pixel > kMostSamples) {
    throw Error(message("It has {0} channels of {1} bits, which cannot be read.",
                        {std::to_string(samples.per_pixel), std::to_string(bits)}));
  }
  if (samples.width == 0 || samples.height == 0) throw Error(message("It is empty."));
  samples.bytes.resize(
      product(std::uint64_t{samples.width} * samples.height, samples.per_pixel * samples.size));
  if (page.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_YCBCR) {
    read_ycbcr(page, samples);
  } else {
    PieceReader(page, samples).read_all();
  }
  return samples;
}

void write_samples(const Libtiff& page, TiffSamples samples) {
  constexpr std::size_t kStripSize = 1 << 18;
  const std::size_t row_size = samples.bytes.size() / samples.height;
  const auto rows =
      static_cast<std::uint32_t>(std::clamp<std::size_t>(kStripSize / row_size, 1, samples.height));
  TIFFSetField(page.get(), TIFFTAG_ROWSPERSTRIP, rows);
  for (std::uint32_t y = 0; y < samples.height; y += rows) {
    const auto size = static_cast<tmsize_t>(std::min(rows, samples.height - y) * row_size);
    if (TIFFWriteEncodedStrip(page.get(), y / rows, &samples.bytes[y * row_size], size) < 0) {
      throw Error(message("It is too large for its format."));
    }
  }
}

}  // namespace planish
