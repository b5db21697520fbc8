#include "plugin/procedures/drawable.h"

#include "filters/catalogue/catalogue.h"
#include "filters/image/pointwise.h"
#include "plugin/common/buffers.h"

namespace planish {
namespace {

// A lock on a group holds for everything in it.
bool is_locked(DrawableRef drawable) {
  for (ItemRef item = as_item(drawable); gimp_item_is_valid(item) != FALSE;
       item = gimp_item_get_parent(item)) {
    if (gimp_item_get_lock_content(item) != FALSE) return true;
  }
  return false;
}

const Filter& variant_for(const Filter& filter, DrawableRef drawable) {
  const bool selected = gimp_selection_is_empty(image_of(drawable)) == FALSE;
  return selected && filter.masked_variant != nullptr ? find_filter(filter.masked_variant) : filter;
}

// In the drawable's coordinates; null if nothing is selected.
Owned<GeglBuffer> copy_selection(DrawableRef drawable, const GeglRectangle& extent) {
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

  Pending pending = {drawable, to_gegl(renderer.bounds()), source.consumes_selection()};
  GeglRectangle& area = pending.area;
  if (renderer.is_identity() ||
      (!pending.ignores_selection &&
       gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height) == 0)) {
    return std::nullopt;
  }

  if (babl_format_has_alpha(renderer.output_format()) != 0 &&
      gimp_drawable_has_alpha(drawable) == FALSE) {
    if (gimp_item_is_layer(as_item(drawable)) == FALSE) {
      throw Error(
          message("“{0}” cannot be made transparent, as it is not a layer.", {name_of(drawable)}));
    }
    pending.with_alpha.reset(gegl_buffer_new(&area, renderer.output_format()));
    renderer.render(source.sources(), to_rect(area), pending.with_alpha.get(), progress);
  } else {
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
    renderer.render(source.sources(), to_rect(area), shadow.get(), progress);
  }
  return pending;
}

void commit(const Pending& pending) {
  const GeglRectangle& area = pending.area;
  if (pending.with_alpha) {
    gimp_layer_add_alpha(as_layer(pending.drawable));
    const Owned<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(pending.drawable));
    gegl_buffer_copy(pending.with_alpha.get(), &area, GEGL_ABYSS_NONE, shadow.get(), &area);
  }
  std::optional<SelectionLifted> lifted;
  if (pending.ignores_selection) lifted.emplace(image_of(pending.drawable));
  if (gimp_drawable_merge_shadow(pending.drawable, TRUE) == FALSE) throw Error(last_gimp_error());
  gimp_drawable_update(pending.drawable, area.x, area.y, area.width, area.height);
}

}  // namespace

WithEffects::WithEffects(DrawableRef drawable) : drawable_(drawable) {
  if (!has_effects(drawable)) return;
  const ImageRef image = copy_.emplace(gimp_image_duplicate(image_of(drawable))).get();
  // A copy of an image has the same tattoos.
  drawable_ =
      as_drawable(gimp_image_get_layer_by_tattoo(image, gimp_item_get_tattoo(as_item(drawable))));
  for (ItemRef item = as_item(drawable_); gimp_item_is_valid(item) != FALSE;
       item = gimp_item_get_parent(item)) {
    gimp_item_set_lock_content(item, FALSE);
  }
  gimp_selection_none(image);
  merge_effects(drawable_);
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

DrawableFilter::DrawableFilter(const Filter& filter, DrawableRef drawable)
    : drawable_(drawable),
      input_(gimp_drawable_get_buffer(drawable)),
      renderer_(variant_for(filter, drawable)) {
  if (variant_for(filter, drawable).takes_mask) {
    mask_ = copy_selection(drawable, *gegl_buffer_get_extent(input_.get()));
  }
}

void DrawableFilter::detach_from_gimp() {
  Owned<GeglBuffer> copy(
      gegl_buffer_new(gegl_buffer_get_extent(input_.get()), gegl_buffer_get_format(input_.get())));
  gegl_buffer_copy(input_.get(), nullptr, GEGL_ABYSS_NONE, copy.get(), nullptr);
  input_ = std::move(copy);
  if (!mask_) limit_ = copy_selection(drawable_, *gegl_buffer_get_extent(input_.get()));
}

Owned<GeglBuffer> DrawableFilter::as_applied(Rect area) {
  const GeglRectangle rect = to_gegl(area);
  const Babl* stored = gegl_buffer_get_format(input_.get());
  const bool gains_alpha =
      babl_format_has_alpha(renderer_.output_format()) != babl_format_has_alpha(stored);
  Owned<GeglBuffer> result(
      gegl_buffer_new(&rect, gains_alpha ? renderer_.output_format() : stored));
  renderer_.render(sources(), area, result.get());
  if (!limit_ || area.empty()) return result;

  // As GIMP merges a result: in linear light, with colours weighted by their alpha.
  const Babl* format = babl_format_with_space("RaGaBaA float", renderer_.output_format());
  Runner& runner = renderer_.runner();
  const auto through = [](float before, float after, float share) {
    return share <= 0 ? before : share >= 1 ? after : mix(before, after, share);
  };
  const Image mixed =
      pointwise(area, runner, through, read_pixels(input_.get(), format, area, runner),
                read_pixels(result.get(), format, area, runner),
                read_pixels(limit_.get(), babl_format("Y float"), area, runner));
  write_pixels(mixed, format, result.get(), runner);
  return result;
}

void DrawableFilter::configure(const Settings& settings) {
  renderer_.configure(settings, gegl_buffer_get_format(input_.get()),
                      *gegl_buffer_get_extent(input_.get()));
}

Progress part_of(const Progress& whole, std::size_t index, std::size_t count) {
  return
      [=](double done) { whole((static_cast<double>(index) + done) / static_cast<double>(count)); };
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

std::string measure_drawable(std::string_view filter_name, DrawableRef drawable) {
  const Filter& filter = find_filter(filter_name);
  if (filter.measurer == nullptr) throw Error(message("“{0}” measures nothing.", {filter.name}));
  check_readable(drawable);
  DrawableFilter source(filter, drawable);
  source.configure(Settings(filter.controls));
  return source.renderer().measurement(source.sources());
}

}  // namespace planish
