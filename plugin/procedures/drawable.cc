// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/drawable.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/buffers.h"

namespace planish {
namespace {

// A lock on a group holds for everything in it, and one on a layer for its mask.
bool is_locked(DrawableRef drawable) {
  if (gimp_item_is_layer_mask(as_item(drawable)) != FALSE &&
      is_locked(as_drawable(layer_of_mask(drawable)))) {
    return true;
  }
  for (ItemRef item = as_item(drawable); gimp_item_is_valid(item) != FALSE;
       item = gimp_item_get_parent(item)) {
    if (gimp_item_get_lock_content(item) != FALSE) return true;
  }
  return false;
}

// The layer that stands in `copy` where `layer` does in its own image. Tattoos would not do: GIMP
// numbers them anew in a copy.
LayerRef twin_in(ImageRef copy, LayerRef layer) {
  const LayerRef parent = parent_of(layer);
  const bool is_nested = gimp_item_is_valid(as_item(parent)) != FALSE;
  std::vector<LayerRef> own =
      is_nested ? children_of(parent) : top_layers(image_of(as_drawable(layer)));
  std::vector<LayerRef> twins = is_nested ? children_of(twin_in(copy, parent)) : top_layers(copy);
  // A copy may have its floating selection elsewhere.
  for (std::vector<LayerRef>* layers : {&own, &twins}) {
    std::erase_if(*layers, [](LayerRef each) { return gimp_layer_is_floating_sel(each) != FALSE; });
  }
  return twins.at(std::ranges::find(own, layer) - own.begin());
}

// A result that is complete, but not yet in its drawable.
struct Pending {
  DrawableRef drawable;
  GeglRectangle area;
  bool ignores_selection;
  // Set if the layer needs an alpha channel first; otherwise the result is in the shadow buffer.
  Owned<GeglBuffer> with_alpha;
};

std::optional<Pending> render(const Filter& filter, const Settings& settings, DrawableRef drawable,
                              const Progress& progress) {
  DrawableFilter source(filter, drawable);
  source.configure(settings);
  Renderer& renderer = source.renderer();
  renderer.set_single_pass(true);

  Pending pending = {drawable, to_gegl(renderer.bounds()), source.consumes_selection()};
  GeglRectangle& area = pending.area;
  if (renderer.is_identity() ||
      (!pending.ignores_selection &&
       gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height) == 0)) {
    return std::nullopt;
  }

  if (babl_format_has_alpha(renderer.output_format()) != 0 &&
      gimp_drawable_has_alpha(drawable) == FALSE) {
    check_can_have_alpha(drawable);
    pending.with_alpha.reset(gegl_buffer_new(&area, renderer.output_format()));
    renderer.render(source.sources(), to_rect(area), pending.with_alpha.get(), progress);
  } else {
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
    renderer.render(source.sources(), to_rect(area), shadow.get(), progress);
  }
  return pending;
}

void commit(const Pending& pending) {
  std::optional<SelectionLifted> lifted;
  if (pending.ignores_selection) lifted.emplace(image_of(pending.drawable));
  if (pending.with_alpha) return replace_pixels(pending.drawable, pending.with_alpha.get());
  merge_shadow(pending.drawable, pending.area);
}

}  // namespace

WithEffects::WithEffects(DrawableRef drawable) : drawable_(drawable) {
  if (!has_effects(drawable)) return;
  const ImageRef image = copy_.emplace(gimp_image_duplicate(image_of(drawable))).get();
  drawable_ = as_drawable(twin_in(image, as_layer(drawable)));
  for (ItemRef item = as_item(drawable_); gimp_item_is_valid(item) != FALSE;
       item = gimp_item_get_parent(item)) {
    gimp_item_set_lock_content(item, FALSE);
  }
  merge_all_effects(drawable_);
}

void merge_all_effects(DrawableRef drawable) {
  if (!has_effects(drawable)) return;
  const ImageRef image = image_of(drawable);
  std::optional<SelectionLifted> lifted;
  if (gimp_selection_is_empty(image) == FALSE) lifted.emplace(image);
  merge_effects(drawable);
}

void check_readable(DrawableRef drawable) {
  if (gimp_item_is_valid(as_item(drawable)) == FALSE) {
    throw Error(message("Select a layer, a layer mask or a channel."));
  }
  if (gimp_item_is_group(as_item(drawable)) != FALSE) {
    throw Error(message("“{0}” is a layer group. Select the layers in it, or merge it first.",
                        {name_of(drawable)}));
  }
  if (gimp_drawable_is_indexed(drawable) != FALSE) {
    throw Error(message("“{0}” has indexed colours. Convert the image to RGB or greyscale first.",
                        {name_of(drawable)}));
  }
}

void check_writable(DrawableRef drawable) {
  check_readable(drawable);
  if (is_locked(drawable)) {
    throw Error(message("The pixels of “{0}” are locked.", {name_of(drawable)}));
  }
}

void check_can_have_alpha(DrawableRef drawable) {
  if (gimp_item_is_layer(as_item(drawable)) != FALSE) return;
  throw Error(
      message("“{0}” cannot be made transparent, as it is not a layer.", {name_of(drawable)}));
}

void check_each(const std::vector<DrawableRef>& drawables, void (*check)(DrawableRef)) {
  if (drawables.empty()) throw Error(message("Select a layer, a layer mask or a channel."));
  for (const DrawableRef drawable : drawables) check(drawable);
}

std::string rasterising_warning(const std::vector<DrawableRef>& drawables) {
  std::string warning;
  for (const DrawableRef drawable : drawables) {
    const LayerSource source = source_of(drawable);
    if (source == LayerSource::kPixels) continue;
    if (!warning.empty()) warning += '\n';
    warning += message(
        source == LayerSource::kText   ? N_("The text layer “{0}” will become plain pixels.")
        : source == LayerSource::kLink ? N_("The link layer “{0}” will become plain pixels.")
                                       : N_("The vector layer “{0}” will become plain pixels."),
        {name_of(drawable)});
  }
  return warning;
}

const Filter& variant_for(const Filter& filter, DrawableRef drawable) {
  const bool selected = gimp_selection_is_empty(image_of(drawable)) == FALSE;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): filters are static.
  return selected && filter.masked_variant != nullptr ? find_filter(filter.masked_variant) : filter;
}

Owned<GeglBuffer> copy_selection(DrawableRef drawable) {
  const GeglRectangle extent = to_gegl(size_of(drawable));
  const ImageRef image = image_of(drawable);
  if (gimp_selection_is_empty(image) != FALSE) return nullptr;
  const Owned<GeglBuffer> selection(
      gimp_drawable_get_buffer(as_drawable(gimp_image_get_selection(image))));
  Owned<GeglBuffer> mask(gegl_buffer_new(&extent, gegl_buffer_get_format(selection.get())));
  GeglRectangle on_canvas = extent;
  get_offsets(drawable, on_canvas.x, on_canvas.y);
  gegl_buffer_copy(selection.get(), &on_canvas, GEGL_ABYSS_NONE, mask.get(), &extent);
  return mask;
}

Rect selected_area(DrawableRef drawable) {
  Rect area;
  const bool is_selected =
      gimp_selection_is_empty(image_of(drawable)) == FALSE &&
      gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height) != FALSE;
  return is_selected ? area : Rect{};
}

DrawableFilter::DrawableFilter(const Filter& filter, DrawableRef drawable)
    : input_(gimp_drawable_get_buffer(drawable)), renderer_(variant_for(filter, drawable)) {
  if (variant_for(filter, drawable).takes_mask) mask_ = copy_selection(drawable);
}

void DrawableFilter::configure(const Settings& settings) {
  renderer_.configure(settings, gegl_buffer_get_format(input_.get()),
                      *gegl_buffer_get_extent(input_.get()));
}

void merge_shadow(DrawableRef drawable, const GeglRectangle& area) {
  if (gimp_drawable_merge_shadow(drawable, TRUE) == FALSE) throw Error(last_gimp_error());
  gimp_drawable_update(drawable, area.x, area.y, area.width, area.height);
}

void replace_pixels(DrawableRef drawable, GeglBuffer* pixels) {
  if (babl_format_has_alpha(gegl_buffer_get_format(pixels)) != 0 &&
      gimp_drawable_has_alpha(drawable) == FALSE) {
    gimp_layer_add_alpha(as_layer(drawable));
  }
  const GeglRectangle area = *gegl_buffer_get_extent(pixels);
  {
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
    gegl_buffer_copy(pixels, &area, GEGL_ABYSS_NONE, shadow.get(), &area);
  }
  merge_shadow(drawable, area);
}

void apply_filter(const Filter& filter, const Settings& settings,
                  const std::vector<DrawableRef>& drawables, const Progress& progress) {
  for (const DrawableRef drawable : drawables) check_writable(drawable);

  std::vector<Pending> results;
  for (std::size_t i = 0; i < drawables.size(); ++i) {
    std::optional<Pending> result =
        render(filter, settings, drawables[i], part_of(progress, i, drawables.size()));
    if (result) results.push_back(std::move(*result));
  }
  if (results.empty()) return;

  const UndoGroup undo(image_of(drawables.front()));
  for (const Pending& result : results) commit(result);
}

std::string measure_drawable(std::string_view filter_name, DrawableRef drawable, Rect area) {
  const Filter& filter = find_filter(filter_name);
  if (filter.measurer == nullptr)
    throw Error(message("“{0}” does not measure the image.", {filter.name}));
  check_readable(drawable);
  const Owned<GeglBuffer> input(gimp_drawable_get_buffer(drawable));
  Renderer renderer(filter);
  renderer.configure(Settings(filter.controls), gegl_buffer_get_format(input.get()),
                     to_gegl(area.empty() ? size_of(drawable) : area));
  return renderer.measurement({input.get()});
}

}  // namespace planish
