// SPDX-License-Identifier: LGPL-3.0-or-later

// The texture layer is in Linear Light mode, which shows structure + 2 * texture - 1. That can
// reach any original from any structure, where Grain Merge would clip in an integer image.
//
// The sum is taken in the values that the image stores, linear or not. The texture is rounded to
// the image's precision first and the structure is then computed back from it, so that rounding
// leaves no trace in the sum.
#include "plugin/procedures/split_layers.h"

#include <cmath>
#include <deque>

#include "filters/image/pointwise.h"
#include "plugin/common/buffers.h"

namespace planish {
namespace {

constexpr int kBlockSide = 512;

// The values of one drawable, as they are stored.
struct Encoding {
  explicit Encoding(const Babl* stored)
      : stored(stored),
        colours(colour_count(stored)),
        has_alpha(babl_format_has_alpha(stored) != 0) {
    const int flags = babl_get_model_flags(stored);
    blend_space = (flags & BABL_MODEL_FLAG_LINEAR) != 0 ? GIMP_LAYER_COLOR_SPACE_RGB_LINEAR
                  : (flags & BABL_MODEL_FLAG_PERCEPTUAL) != 0
                      ? GIMP_LAYER_COLOR_SPACE_RGB_PERCEPTUAL
                      : kOwnCurveSpace;
    const std::string model = babl_get_name(babl_format_get_model(stored));
    as_floats = babl_format_with_space((model + " float").c_str(), stored);
    const std::string_view type = babl_get_name(babl_format_get_type(stored, 0));
    step = type == "u8" ? 1.0F / 255 : type == "u16" ? 1.0F / 65535 : type == "u32" ? 1e-6F : 0;
  }

  const Babl* stored;
  const Babl* as_floats;
  int colours;
  bool has_alpha;
  // In which layers are added up as they are stored.
  GimpLayerColorSpace blend_space;
  // Between neighbouring values; 0 for floating point, which has no ends either.
  float step;
};

struct Halves {
  Owned<GeglBuffer> structure;
  Owned<GeglBuffer> texture;
};

// `colours`, with the alpha that `encoding` needs.
View with_alpha(const View& colours, const View& alpha, const Encoding& encoding) {
  if (!encoding.has_alpha) return colours;
  Image pixels(colours.rect(), encoding.colours + 1);
  pixels.paste(colours);
  pixels.paste(alpha, encoding.colours);
  return pixels;
}

// On entry `halves.structure` holds the smoothed picture.
void separate(GeglBuffer* input, const Halves& halves, const Encoding& encoding, Rect area,
              Runner& runner) {
  const auto colours_of = [&](const Owned<GeglBuffer>& buffer) {
    return read_pixels(buffer.get(), encoding.as_floats, area, runner).select(0, encoding.colours);
  };
  const Image pixels = read_pixels(input, encoding.as_floats, area, runner);
  const View original = pixels.select(0, encoding.colours);

  const Image texture = pointwise(
      area, runner,
      [step = encoding.step](float value, float smooth) {
        // Rounding the texture moves the structure by up to a step, which must stay in range.
        const float structure = step > 0 ? std::clamp(smooth, step, 1 - step) : smooth;
        return std::isfinite(value) ? (value - structure + 1) / 2 : 0.5F;
      },
      original, colours_of(halves.structure));
  write_pixels(with_alpha(texture, Image(area, 1, 1.0F), encoding), encoding.as_floats,
               halves.texture.get(), runner);

  const Image structure = pointwise(
      area, runner, [](float value, float rounded) { return value - (2 * rounded - 1); }, original,
      colours_of(halves.texture));
  write_pixels(with_alpha(structure, pixels.select(pixels.channels() - 1), encoding),
               encoding.as_floats, halves.structure.get(), runner);
}

Halves compute_halves(const Filter& filter, const Settings& settings, DrawableRef drawable,
                      const Progress& progress) {
  DrawableFilter source(filter, drawable);
  source.configure(settings);
  Renderer& renderer = source.renderer();
  GeglBuffer* input = source.sources().input;
  const Encoding encoding(gegl_buffer_get_format(input));
  const auto new_buffer = [&] {
    return Owned<GeglBuffer>(gegl_buffer_new(gegl_buffer_get_extent(input), encoding.stored));
  };

  Halves halves = {new_buffer(), new_buffer()};
  const Rect bounds = renderer.bounds();
  renderer.render(source.sources(), bounds, halves.structure.get(), progress);
  for (const Rect block : Blocks(bounds, kBlockSide).missing(bounds)) {
    separate(input, halves, encoding, block, renderer.runner());
  }
  return halves;
}

void fill(DrawableRef drawable, GeglBuffer* pixels) {
  const Owned<GeglBuffer> buffer(gimp_drawable_get_buffer(drawable));
  gegl_buffer_copy(pixels, nullptr, GEGL_ABYSS_NONE, buffer.get(), nullptr);
}

// In the place of `model`, but not yet in the image.
LayerRef new_layer_like(DrawableRef model, ImageRef image, const std::string& name,
                        GeglBuffer* pixels) {
  const LayerRef layer = gimp_layer_new(image, name.c_str(), gegl_buffer_get_width(pixels),
                                        gegl_buffer_get_height(pixels), gimp_drawable_type(model),
                                        100, GIMP_LAYER_MODE_NORMAL);
  if (gimp_item_is_valid(as_item(layer)) == FALSE) throw Error(last_gimp_error());
  int x = 0;
  int y = 0;
  get_offsets(model, x, y);
  gimp_layer_set_offsets(layer, x, y);
  fill(as_drawable(layer), pixels);
  return layer;
}

struct Split {
  LayerRef original;
  // The original with its effects merged, which may have made it larger.
  LayerRef shown;
  LayerRef structure;
  LayerRef texture;
};

Split make_layers(DrawableRef original, DrawableRef shown, const Halves& halves) {
  const ImageRef image = image_of(original);
  const Split split = {as_layer(original), as_layer(shown),
                       new_layer_like(shown, image, message("Structure"), halves.structure.get()),
                       new_layer_like(shown, image, message("Texture"), halves.texture.get())};
  gimp_layer_set_mode(split.texture, GIMP_LAYER_MODE_LINEAR_LIGHT);
  gimp_layer_set_blend_space(split.texture,
                             Encoding(gegl_buffer_get_format(halves.texture.get())).blend_space);
  gimp_layer_set_composite_mode(split.texture, GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP);
  return split;
}

// Makes `group` mix with what is below it as `original` does.
void copy_appearance(LayerRef original, LayerRef group) {
  gimp_item_set_visible(as_item(group), gimp_item_get_visible(as_item(original)));
  gimp_layer_set_opacity(group, gimp_layer_get_opacity(original));
  gimp_layer_set_mode(group, gimp_layer_get_mode(original));
  gimp_layer_set_blend_space(group, gimp_layer_get_blend_space(original));
  gimp_layer_set_composite_space(group, gimp_layer_get_composite_space(original));
  gimp_layer_set_composite_mode(group, gimp_layer_get_composite_mode(original));
  if (!has_mask(original)) return;

  const auto mask = gimp_layer_create_mask(group, GIMP_ADD_MASK_WHITE);
  const Owned<GeglBuffer> pixels(
      gimp_drawable_get_buffer(as_drawable(gimp_layer_get_mask(original))));
  fill(as_drawable(mask), pixels.get());
  gimp_layer_add_mask(group, mask);
  gimp_layer_set_apply_mask(group, gimp_layer_get_apply_mask(original));
}

void insert(const Split& split) {
  const ItemRef original = as_item(split.original);
  const ImageRef image = gimp_item_get_image(original);
  const LayerRef group = new_group(image);
  gimp_item_set_name(as_item(group),
                     message("{0}, split", {name_of(as_drawable(split.original))}).c_str());
  gimp_image_insert_layer(image, group, parent_of(split.original),
                          gimp_image_get_item_position(image, original));
  gimp_image_insert_layer(image, split.structure, group, 0);
  gimp_image_insert_layer(image, split.texture, group, 0);
  copy_appearance(split.shown, group);
  gimp_item_set_visible(original, FALSE);
}

}  // namespace

void check_splittable(DrawableRef drawable) {
  check_readable(drawable);
  if (gimp_item_is_layer(as_item(drawable)) == FALSE ||
      gimp_layer_is_floating_sel(as_layer(drawable)) != FALSE) {
    throw Error(message("“{0}” cannot be split: select an ordinary layer.", {name_of(drawable)}));
  }
}

void split_layers(const Filter& filter, const Settings& settings,
                  const std::vector<DrawableRef>& drawables, const Progress& progress) {
  const std::deque<WithEffects> shown(drawables.begin(), drawables.end());
  std::vector<Halves> halves;
  halves.reserve(drawables.size());
  for (std::size_t i = 0; i < drawables.size(); ++i) {
    halves.push_back(
        compute_halves(filter, settings, shown[i].get(), part_of(progress, i, drawables.size())));
  }
  std::vector<Split> splits;
  splits.reserve(drawables.size());
  for (std::size_t i = 0; i < drawables.size(); ++i) {
    splits.push_back(make_layers(drawables[i], shown[i].get(), halves[i]));
  }

  const UndoGroup undo(image_of(drawables.front()));
  for (const Split& split : splits) insert(split);
}

}  // namespace planish
