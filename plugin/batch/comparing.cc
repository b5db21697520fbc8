// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/comparing.h"

#include <numeric>

#include "plugin/batch/images.h"
#include "plugin/batch/profiles.h"
#include "plugin/common/buffers.h"

namespace planish {
namespace {

// Whether `is_found` holds for any sample of the layer in this format, of floats.
template <class Test>
bool any_sample(DrawableRef layer, const char* format, const Test& is_found) {
  const Owned<GeglBuffer> pixels = pixels_of(layer);
  const Babl* wanted = babl_format_with_space(format, gegl_buffer_get_format(pixels.get()));
  std::vector<float> samples;
  for (const Rect tile : split(size_of(layer), 1024, 256)) {
    const GeglRectangle area = to_gegl(tile);
    samples.resize(tile.pixels() * babl_format_get_n_components(wanted));
    gegl_buffer_get(pixels.get(), &area, 1, wanted, samples.data(), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    for (std::size_t n = 0; n < samples.size(); ++n) {
      if (is_found(n, samples[n])) return true;
    }
  }
  return false;
}

}  // namespace

Look::Look(ImageRef image) : size_(canvas_size(image)) {
  const auto side = [](int length) { return std::clamp(length / 4, 1, 32); };
  Raster stored = {
      .width = side(size_.first), .height = side(size_.second), .type = Raster::Type::kFloat};
  const OwnedImage small = scaled_copy(image, stored.width, stored.height);
  if (gimp_drawable_is_gray(as_drawable(top_layers(small->get()).at(0))) != FALSE)
    stored.model = Raster::Model::kGrey;
  stored.alpha = Raster::Alpha::kStraight;
  read_back(small->get(), stored);
  values_ = in_srgb(small->get(), stored);
}

// In 8-bit levels, on white.
std::vector<double> Look::differences(const Look& other, bool only_where_opaque) const {
  if (size_ != other.size_) return {UINT8_MAX};
  // In this order, NaN becomes 0.
  const auto unit = [](float value) { return std::min(1.0F, std::max(0.0F, value)); };
  std::vector<double> result;
  for (std::size_t at = 0; at < values_.size(); at += 4) {
    const float alphas[] = {unit(values_[at + 3]), unit(other.values_[at + 3])};
    const bool is_left_out = only_where_opaque && alphas[0] < 0.99F;
    for (std::size_t n = at; n < at + 3; ++n) {
      const float apart =
          (1 - unit(values_[n])) * alphas[0] - (1 - unit(other.values_[n])) * alphas[1];
      result.push_back(is_left_out ? 0 : UINT8_MAX * std::abs(apart));
    }
  }
  return result;
}

double Look::mean_difference(const Look& written) const {
  const std::vector<double> all = differences(written, /*only_where_opaque=*/true);
  return std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
}

double Look::largest_difference(const Look& other) const {
  return std::ranges::max(differences(other, /*only_where_opaque=*/false));
}

Inventory::Inventory(ImageRef image) : channels(count_channels(image)), paths(count_paths(image)) {
  for (const DrawableRef layer : pixel_layers(image)) {
    ++layers;
    channels += has_mask(as_layer(layer)) ? 1 : 0;
  }
  for (gint guide = 0; (guide = gimp_image_find_next_guide(image, guide)) > 0;) ++guides;
}

void Inventory::name_missing_from(const Inventory& other, Losses& losses) const {
  if (other.layers < layers) losses.add(Part::kLayers);
  if (other.channels < channels) losses.add(Part::kChannels);
  if (other.paths < paths) losses.add(Part::kPaths);
  if (other.guides < guides) losses.add(Part::kGuides);
}

Depth depth_of(ImageRef image, const Contents& contents) {
  if (contents.bits > 0) return {contents.bits, contents.is_float};
  const Babl* format = gimp_drawable_get_format(as_drawable(top_layers(image).at(0)));
  return {8 * babl_format_get_bytes_per_pixel(format) / babl_format_get_n_components(format),
          is_float(image)};
}

bool has_transparency(ImageRef image) {
  const DrawableRef layer = as_drawable(top_layers(image).at(0));
  return gimp_drawable_has_alpha(layer) != FALSE &&
         any_sample(layer, "RGBA float",
                    [](std::size_t n, float value) { return n % 4 == 3 && value < 0.999F; });
}

bool has_highlights(ImageRef image) {
  // Resampling and sharpening overshoot white by less.
  constexpr float kBright = 1.25F;
  return std::ranges::any_of(pixel_layers(image), [](DrawableRef layer) {
    return any_sample(layer, "RGB float",
                      [](std::size_t /*n*/, float value) { return value > kBright; });
  });
}

}  // namespace planish
