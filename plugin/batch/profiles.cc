// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/profiles.h"

#include <cmath>
#include <numeric>

#include "plugin/batch/images.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

using namespace std::string_literals;

bool is_grey(ImageRef image) {
  return gimp_drawable_is_gray(as_drawable(top_layers(image).at(0))) != FALSE;
}

// ICC's numbers have 16 bits after the point.
std::string fixed_point(std::initializer_list<double> numbers) {
  std::string bytes;
  for (const double number : numbers)
    bytes += encoded(std::lround(std::clamp(number, -99.0, 99.0) * 65536), 4);
  return bytes;
}

// Its X, Y and Z under D50, by way of sRGB's.
std::array<double, 3> primary_of(const ColourSpace& colours, int channel) {
  constexpr double kFromSrgb[3][3] = {
      {0.43604, 0.38512, 0.14305}, {0.22248, 0.71690, 0.06061}, {0.01392, 0.09707, 0.71393}};
  const auto& [wx, wy, rx, ry, gx, gy, bx, by] = colours.points;
  const Babl* linear = babl_trc("linear");
  const Babl* space = babl_space_from_chromaticities(nullptr, wx, wy, rx, ry, gx, gy, bx, by,
                                                     linear, linear, linear, BABL_SPACE_FLAG_NONE);
  float own[3] = {};
  own[channel] = 1;
  float rgb[3];
  babl_process(babl_fish(babl_format_with_space("RGB float", space), babl_format("RGB float")), own,
               rgb, 1);
  std::array<double, 3> xyz;
  for (int n = 0; n < 3; ++n) xyz[n] = std::inner_product(rgb, rgb + 3, kFromSrgb[n], 0.0);
  return xyz;
}

// A profile of version 4, with a matrix and a curve. babl makes none for grey.
std::string icc_of(const ColourSpace& colours, bool is_grey) {
  const std::string type_of_colour = "XYZ \0\0\0\0"s;
  const std::string d50 = fixed_point({0.9642, 1, 0.8249});
  const std::string curve =
      "para\0\0\0\0"s +
      (colours.gamma == 0
           ? encoded(3 << 16, 4) + fixed_point({2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045})
           : encoded(0, 4) + fixed_point({colours.gamma}));
  std::string title;
  for (const char letter : std::string_view("As the file stated")) title += encoded(letter, 2);
  std::vector<std::pair<std::string, std::string>> tags = {
      {"desc", "mluc\0\0\0\0"s + encoded(1, 4) + encoded(12, 4) + "enUS" +
                   encoded(title.size(), 4) + encoded(28, 4) + title},
      {"wtpt", type_of_colour + d50}};
  if (is_grey) {
    tags.emplace_back("kTRC", curve);
  } else {
    for (int c = 0; c < 3; ++c) {
      const auto [x, y, z] = primary_of(colours, c);
      tags.emplace_back("rgb"[c] + "XYZ"s, type_of_colour + fixed_point({x, y, z}));
      tags.emplace_back("rgb"[c] + "TRC"s, curve);
    }
  }

  constexpr std::size_t kHeader = 128;
  std::string table = encoded(tags.size(), 4);
  std::string values;
  for (const auto& [name, value] : tags) {
    table += name + encoded(kHeader + 4 + 12 * tags.size() + values.size(), 4) +
             encoded(value.size(), 4);
    values += value;
  }
  std::string header(kHeader, '\0');
  header.replace(0, 4, encoded(kHeader + table.size() + values.size(), 4));
  header.replace(8, 16, "\4\x30\0\0mntr"s + (is_grey ? "GRAY" : "RGB ") + "XYZ ");
  header.replace(36, 4, "acsp").replace(68, d50.size(), d50);
  return header + table + values;
}

}  // namespace

Owned<GimpColorProfile> profile_from(const std::string& icc, bool is_grey) {
  if (icc.empty()) return nullptr;
  Owned<GimpColorProfile> profile(gimp_color_profile_new_from_icc_profile(
      reinterpret_cast<const guint8*>(icc.data()), icc.size(), nullptr));
  const auto is_right = is_grey ? gimp_color_profile_is_gray : gimp_color_profile_is_rgb;
  return profile && is_right(profile.get()) != FALSE ? std::move(profile) : nullptr;
}

const Babl* ink_space(const std::string& icc) {
  if (icc.empty()) return nullptr;
  const char* error = nullptr;
  const Babl* space = babl_space_from_icc(icc.data(), static_cast<int>(icc.size()),
                                          BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
  return space != nullptr && babl_space_is_cmyk(space) != 0 ? space : nullptr;
}

bool has_profile(ImageRef image) {
  return Owned<GimpColorProfile>(gimp_image_get_color_profile(image)) != nullptr;
}

bool is_in_srgb(ImageRef image) {
  const Owned<GimpColorProfile> profile(gimp_image_get_color_profile(image));
  if (!profile) return true;
  // There are many profiles of it, which babl knows for one space.
  const Babl* space = gimp_color_profile_get_space(
      profile.get(), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, nullptr);
  return space == babl_space("sRGB");
}

void assign_colours(ImageRef image, const Contents& contents) {
  if (!contents.space && (contents.profile.empty() || has_profile(image))) return;
  const bool grey = is_grey(image);
  const Owned<GimpColorProfile> profile =
      profile_from(contents.space ? icc_of(*contents.space, grey) : contents.profile, grey);
  if (!profile) return;
  // GIMP takes a linear profile to mean a linear precision, into which it would convert the values.
  if (gimp_color_profile_is_linear(profile.get()) != FALSE && !is_linear(image)) {
    const auto [width, height] = canvas_size(image);
    Raster values = {width, height, grey ? Raster::Model::kGrey : Raster::Model::kRgb,
                     Raster::Type::kU16};
    read_back(image, values);
    check_gimp(gimp_image_convert_precision(
        image, static_cast<GimpPrecision>(gimp_image_get_precision(image) - kLinearToCurved)));
    check_gimp(gimp_image_set_color_profile(image, profile.get()));
    return set_pixels(image, values);
  }
  check_gimp(gimp_image_set_color_profile(image, profile.get()));
}

std::vector<float> in_srgb(ImageRef image, const Raster& values) {
  const Owned<GimpColorProfile> own(gimp_image_get_effective_color_profile(image));
  const Owned<GimpColorProfile> srgb(gimp_color_profile_new_rgb_srgb());
  const bool is_grey = values.model == Raster::Model::kGrey;
  const Babl* from = babl_format(is_grey ? "Y'A float" : "R'G'B'A float");
  const Babl* to = babl_format("R'G'B'A float");
  [[maybe_unused]] static const gboolean uses_lcms =
      g_setenv("GIMP_COLOR_TRANSFORM_DISABLE_BABL", "1", TRUE);
  const Owned<GimpColorTransform> transform(gimp_color_transform_new(
      own.get(), from, srgb.get(), to, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC,
      GIMP_COLOR_TRANSFORM_FLAGS_BLACK_POINT_COMPENSATION));
  const int count = values.width * values.height;
  std::vector<float> result(4 * count);
  if (transform) {
    gimp_color_transform_process_pixels(transform.get(), from, values.bytes.data(), to,
                                        result.data(), count);
    return result;
  }
  // GIMP 2.10 makes none between its own profiles.
  if (gimp_color_profile_is_linear(own.get()) != FALSE)
    from = babl_format(is_grey ? "YA float" : "RGBA float");
  babl_process(babl_fish(from, to), values.bytes.data(), result.data(), count);
  return result;
}

void convert_to_curve(ImageRef image) {
  if (is_linear(image)) {
    check_gimp(gimp_image_convert_precision(
        image, static_cast<GimpPrecision>(gimp_image_get_precision(image) + kLinearToCurved)));
  }
  const Owned<GimpColorProfile> profile(gimp_image_get_color_profile(image));
  if (!profile || gimp_color_profile_is_linear(profile.get()) == FALSE) return;
  const Owned<GimpColorProfile> curved(
      gimp_color_profile_new_srgb_trc_from_color_profile(profile.get()));
  if (curved)
    check_gimp(gimp_image_convert_color_profile(
        image, curved.get(), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE));
}

void convert_to_srgb(ImageRef image) {
  if (!has_profile(image)) return;
  const Owned<GimpColorProfile> own(
      is_grey(image) ? (is_linear(image) ? gimp_color_profile_new_d65_gray_linear()
                                         : gimp_color_profile_new_d65_gray_srgb_trc())
                     : (is_linear(image) ? gimp_color_profile_new_rgb_srgb_linear()
                                         : gimp_color_profile_new_rgb_srgb()));
  check_gimp(gimp_image_convert_color_profile(
      image, own.get(), GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, TRUE));
  // GIMP 3.0 refuses to set a profile of null.
  gimp_image_detach_parasite(image, "icc-profile");
}

}  // namespace planish
