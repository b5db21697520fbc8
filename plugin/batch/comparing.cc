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
  constexpr int kSide = 32;
  constexpr auto kCurvedFloat =
      static_cast<GimpPrecision>(GIMP_PRECISION_FLOAT_LINEAR + kLinearToCurved);
  const GeglRectangle all = {0, 0, std::clamp(size_.first / 4, 1, kSide),
                             std::clamp(size_.second / 4, 1, kSide)};
  const OwnedImage small = scaled_copy(image, all.width, all.height);
  if (gimp_drawable_is_rgb(as_drawable(top_layers(small->get()).at(0))) == FALSE) {
    check_gimp(gimp_image_convert_rgb(small->get()));
  }
  if (gimp_image_get_precision(small->get()) != kCurvedFloat) {
    check_gimp(gimp_image_convert_precision(small->get(), kCurvedFloat));
  }
  convert_to_srgb(small->get());
  values_.resize(3 * all.width * all.height);
  gegl_buffer_get(pixels_of(as_drawable(gimp_image_flatten(small->get()))).get(), &all, 1,
                  babl_format("R'G'B' float"), values_.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
}

std::vector<double> Look::differences(const Look& other) const {
  if (size_ != other.size_) return {UINT8_MAX};
  // In this order, NaN becomes 0.
  const auto level = [](float value) { return UINT8_MAX * std::min(1.0F, std::max(0.0F, value)); };
  std::vector<double> result(values_.size());
  std::ranges::transform(values_, other.values_, result.begin(),
                         [&](float one, float two) { return std::abs(level(one) - level(two)); });
  return result;
}

double Look::mean_difference(const Look& other) const {
  const std::vector<double> all = differences(other);
  return std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
}

double Look::largest_difference(const Look& other) const {
  return std::ranges::max(differences(other));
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
