// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/inspection/contents.h"

#include <cmath>

#include "filters/settings/messages.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/metadata/exif.h"
#include "plugin/files/structure/outline.h"

namespace planish {
namespace {

using namespace std::string_view_literals;

std::optional<std::array<double, 8>> points_of(std::uint64_t primaries) {
  using Points = std::array<double, 8>;
  if (is_among(primaries, {1, 2})) return ColourSpace().points;
  if (primaries == 5) return Points{0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06};
  if (is_among(primaries, {6, 7}))
    return Points{0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07};
  if (primaries == 9) return Points{0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046};
  if (primaries == 11) return Points{0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
  if (primaries == 12) return Points{0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06};
  return {};
}

std::optional<double> gamma_of(std::uint64_t curve) {
  if (is_among(curve, {2, 13})) return 0;
  // The power that is nearest to video's curve.
  if (is_among(curve, {1, 6, 14, 15})) return 1.961;
  if (is_among(curve, {4, 5})) return curve == 4 ? 2.2 : 2.8;
  return curve == 8 ? std::optional(1.0) : std::nullopt;
}

bool is_plausible(const ColourSpace& space) {
  const auto& [wx, wy, rx, ry, gx, gy, bx, by] = space.points;
  const double area = ((gx - rx) * (by - ry) - (bx - rx) * (gy - ry)) / 2;
  return std::abs(area) > 0.01 && wy > 0.1 &&
         (space.gamma == 0 || (space.gamma > 0.1 && space.gamma < 10)) &&
         std::ranges::all_of(space.points, [](double each) { return std::abs(each) < 2; });
}

bool is_hdr_curve(std::uint64_t curve) {
  constexpr std::uint64_t kPq = 16;
  constexpr std::uint64_t kHlg = 18;
  return curve == kPq || curve == kHlg;
}

}  // namespace

bool ColourSpace::is_about_srgb() const {
  const auto is_near = [](double one, double other) { return std::abs(one - other) < 0.002; };
  return std::ranges::equal(points, ColourSpace().points, is_near) &&
         (gamma == 0 || std::abs(gamma - 2.2) < 0.03);
}

void Contents::describe_colours(std::uint64_t primaries, std::uint64_t curve) {
  const auto points = points_of(primaries);
  const auto gamma = gamma_of(curve);
  if (is_hdr_curve(curve)) {
    colours = Colours::kHdrCurve;
  } else if (points && gamma) {
    space = {*points, *gamma};
  } else if (!has_profile && colours == Colours::kKnown) {
    colours = Colours::kUnknown;
  }
}

void Contents::add_profile(std::string_view icc) {
  constexpr std::uint64_t kTable = 132;
  has_profile |= !icc.empty();
  Bytes bytes(icc);
  for (std::uint64_t n = 0; n < bytes.number(kTable - 4, 4) && !bytes.ran_out(); ++n) {
    if (bytes.text(kTable + 12 * n, 4) != "cicp") continue;
    if (is_hdr_curve(bytes.number(bytes.number(kTable + 12 * n + 4, 4) + 9, 1)))
      colours = Colours::kHdrCurve;
  }
}

void Contents::add_exif(std::string_view exif) {
  if (exif.starts_with("Exif\0\0"sv)) exif.remove_prefix(6);
  // More than a header and a directory with the orientation alone.
  has_exif |= exif.size() > 26;
  orientation = exif_orientation(exif);
}

Contents contents_of(std::string_view file, std::string_view extension) {
  using enum Format;
  const Outline outline = outline_of(file, extension);
  Contents contents = {outline.width, outline.height};
  const std::pair<Format, void (*)(std::string_view, Contents&)> readers[] = {
      {kBmp, read_bmp},           {kGif, read_gif},        {kHeif, read_heif},
      {kJpeg, read_jpeg},         {kJpegXl, read_jpeg_xl}, {kNetpbm, read_netpbm},
      {kOpenExr, read_openexr},   {kPng, read_png},        {kPsd, read_psd},
      {kRadiance, read_radiance}, {kTga, read_tga},        {kTiff, read_tiff},
      {kWebp, read_webp}};
  for (const auto& [format, read] : readers) {
    if (format == outline.format) read(file, contents);
  }
  // QOI has nothing but pixels, and XCF is GIMP's own.
  if (outline.format == kQoi) contents.bits = 8;
  if (outline.format == kOther || outline.format == kZip) {
    contents.unloaded.add(
        message("anything that GIMP does not load, which is not checked in this format"));
  }
  if (contents.space && !is_plausible(*contents.space))
    contents.colours = Contents::Colours::kUnknown;
  if (contents.space && (contents.space->is_about_srgb() || !is_plausible(*contents.space)))
    contents.space.reset();
  return contents;
}

}  // namespace planish
