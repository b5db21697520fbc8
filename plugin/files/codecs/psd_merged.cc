// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/psd_merged.h"

#include <bit>
#include <cmath>
#include <cstring>

#include "plugin/files/codecs/lab.h"

namespace planish {
namespace {

using Mode = PsdParts::Mode;

// PackBits.
std::string unpacked(std::string_view packed, std::size_t size) {
  Bytes bytes(packed);
  std::string row;
  for (std::size_t at = 0; at < packed.size() && row.size() < size;) {
    const std::size_t code = bytes.number(at++, 1);
    if (code < 128) {
      row += bytes.text(at, code + 1);
      at += code + 1;
    } else if (code > 128) {
      row.append(257 - code, static_cast<char>(bytes.number(at++, 1)));
    }
  }
  return row;
}

// Channel after channel, with the high byte first. Returns false if any is missing.
bool read_planes(const PsdParts& psd, Raster& raster) {
  Bytes bytes(psd.merged);
  const bool has_runs = bytes.number(0, 2) == 1;
  const int word = psd.is_large ? 4 : 2;
  const std::size_t size = raster.sample_size();
  const std::size_t row_size = size * raster.width;
  std::uint64_t at = 2 + (has_runs ? psd.height * psd.channels * word : 0);
  for (std::uint64_t n = 0; n < psd.height * raster.channels(); ++n) {
    const std::string_view stored =
        bytes.text(at, has_runs ? bytes.number(2 + n * word, word) : row_size);
    at += stored.size();
    const std::string row = has_runs ? unpacked(stored, row_size) : std::string(stored);
    if (row.size() < row_size) return false;
    unsigned char* to = &raster.bytes[n % psd.height * raster.row_size() + n / psd.height * size];
    for (std::size_t x = 0; x < psd.width; ++x) {
      for (std::size_t byte = 0; byte < size; ++byte) {
        const std::size_t from = std::endian::native == std::endian::big ? byte : size - 1 - byte;
        to[x * size * raster.channels() + byte] = row[x * size + from];
      }
    }
  }
  return true;
}

// Photoshop lays the picture on white, and stores inks with 0 for full.
template <class Sample>
void undo_white(Raster& raster, double full) {
  Sample pixel[5];
  const std::size_t size = sizeof(Sample) * raster.channels();
  for (std::size_t at = 0; at < raster.bytes.size(); at += size) {
    std::memcpy(pixel, &raster.bytes[at], size);
    const double alpha = raster.alpha == Raster::Alpha::kNone ? 1 : pixel[raster.colours()] / full;
    for (int c = 0; c < raster.colours(); ++c) {
      const double white = raster.model == Raster::Model::kLab && c > 0 ? (full + 1) / 2 : full;
      double value = alpha > 0 ? white + (pixel[c] - white) / alpha : pixel[c];
      if constexpr (std::is_integral_v<Sample>) value = std::clamp(std::round(value), 0.0, full);
      pixel[c] = static_cast<Sample>(raster.model == Raster::Model::kCmyk ? full - value : value);
    }
    std::memcpy(&raster.bytes[at], pixel, size);
  }
}

}  // namespace

std::optional<Raster> decode_merged(const PsdParts& psd) {
  using Model = Raster::Model;
  using Type = Raster::Type;
  constexpr std::uint64_t kProfile = 1039;
  constexpr std::uint64_t kLongestSide = 300000;
  constexpr std::uint64_t kLongestRun = 128;
  const bool is_grey = psd.mode == Mode::kGrey || psd.mode == Mode::kDuotone;
  if ((!is_grey && psd.colours() == 1) || psd.channels < psd.colours() ||
      !is_among(psd.bits, {8, 16, 32}) || (psd.bits == 32 && !is_grey && psd.mode != Mode::kRgb) ||
      Bytes(psd.merged).number(0, 2) > 1 || std::min(psd.width, psd.height) == 0 ||
      std::max(psd.width, psd.height) > kLongestSide) {
    return {};
  }
  Raster raster = {.width = static_cast<int>(psd.width),
                   .height = static_cast<int>(psd.height),
                   .model = is_grey                   ? Model::kGrey
                            : psd.mode == Mode::kRgb  ? Model::kRgb
                            : psd.mode == Mode::kCmyk ? Model::kCmyk
                                                      : Model::kLab,
                   .type = psd.bits == 8    ? Type::kU8
                           : psd.bits == 16 ? Type::kU16
                                            : Type::kFloat,
                   .alpha = psd.has_alpha ? Raster::Alpha::kStraight : Raster::Alpha::kNone,
                   .profile = std::string(psd.resource(kProfile)),
                   .is_linear = psd.bits == 32};
  if (raster.row_size() * raster.height / kLongestRun > psd.merged.size()) return {};
  raster.bytes.resize(raster.row_size() * raster.height);
  if (!read_planes(psd, raster)) return {};
  if (psd.bits == 8) undo_white<std::uint8_t>(raster, UINT8_MAX);
  if (psd.bits == 16) undo_white<std::uint16_t>(raster, UINT16_MAX);
  if (psd.bits == 32) undo_white<float>(raster, 1);
  if (raster.model == Model::kLab) decode_lab(raster);
  return raster;
}

}  // namespace planish
