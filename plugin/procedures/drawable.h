// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>

#include "plugin/common/chain.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/renderer.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

inline std::string name_of(DrawableRef drawable) {
  return take_string(gimp_item_get_name(as_item(drawable)));
}

inline ImageRef image_of(DrawableRef drawable) {
  return gimp_item_get_image(as_item(drawable));
}

inline Owned<GeglBuffer> pixels_of(DrawableRef drawable) {
  return Owned<GeglBuffer>(gimp_drawable_get_buffer(drawable));
}

/// Its width and height, at the origin.
template <class Item>
Rect size_of(Item drawable) {
  const Owned<GeglBuffer> buffer(gimp_drawable_get_buffer(as_drawable(drawable)));
  return {0, 0, gegl_buffer_get_width(buffer.get()), gegl_buffer_get_height(buffer.get())};
}

/// An image of our own, which has no undo and goes with this object.
class TemporaryImage {
 public:
  explicit TemporaryImage(ImageRef image) : image_(image) { gimp_image_undo_disable(image_); }
  ~TemporaryImage() { gimp_image_delete(image_); }
  TemporaryImage(const TemporaryImage&) = delete;
  TemporaryImage& operator=(const TemporaryImage&) = delete;

  ImageRef get() const { return image_; }

 private:
  ImageRef image_;
};

/// A layer as its effects show it: itself if it has none, or else a merged copy.
class WithEffects {
 public:
  explicit WithEffects(DrawableRef drawable);

  DrawableRef get() const { return drawable_; }

 private:
  std::optional<TemporaryImage> copy_;
  DrawableRef drawable_;
};

/// Into its pixels, whatever is selected.
void merge_all_effects(DrawableRef drawable);

/// Throws an Error that gives the reason, if filters cannot read `drawable`.
void check_readable(DrawableRef drawable);

/// Also throws if its pixels are locked.
void check_writable(DrawableRef drawable);

void check_can_have_alpha(DrawableRef drawable);

/// Also throws if there are none.
void check_each(const std::vector<DrawableRef>& drawables, void (*check)(DrawableRef));

/// Names those that are text, link or vector layers, which filtering rasterises. May be empty.
std::string rasterising_warning(const std::vector<DrawableRef>& drawables);

/// The selection, in the drawable's coordinates; null if nothing is selected.
Owned<GeglBuffer> copy_selection(DrawableRef drawable);

/// The bounding box of the drawable's selected part; empty if nothing is selected.
Rect selected_area(DrawableRef drawable);

/// The filter that runs in place of `filter`: its masked variant, if there is a selection.
const Filter& variant_for(const Filter& filter, DrawableRef drawable);

/// A filter set up to read one drawable. It reads the whole layer whatever is selected, so a
/// selection's edge leaves no trace in the pixels.
class DrawableFilter {
 public:
  /// If there is a selection and the filter has a masked variant, that variant runs on it.
  DrawableFilter(const Filter& filter, DrawableRef drawable);

  void configure(const Settings& settings);

  /// Whether the selection is the filter's mask, rather than a limit on where it applies.
  bool consumes_selection() const { return mask_ != nullptr; }

  Sources sources() const { return {input_.get(), mask_.get()}; }
  Renderer& renderer() { return renderer_; }

 private:
  Owned<GeglBuffer> input_;
  Owned<GeglBuffer> mask_;
  Renderer renderer_;
};

/// Makes one undo step of everything done while it exists.
class UndoGroup {
 public:
  explicit UndoGroup(ImageRef image) : image_(image) { gimp_image_undo_group_start(image); }
  ~UndoGroup() { gimp_image_undo_group_end(image_); }
  UndoGroup(const UndoGroup&) = delete;
  UndoGroup& operator=(const UndoGroup&) = delete;

 private:
  ImageRef image_;
};

/// Puts `area` of its shadow buffer into it, as far as that is selected. Throws Error.
void merge_shadow(DrawableRef drawable, const GeglRectangle& area);

/// As far as they are selected. `pixels` covers all of that, and if it has alpha, the layer gets
/// it.
void replace_pixels(DrawableRef drawable, GeglBuffer* pixels);

/// Filters the selected part of each drawable, as one undo step. Nothing changes until every result
/// is complete, so a failure or a cancellation leaves them all as they were.
void apply_filter(const Filter& filter, const Settings& settings,
                  const std::vector<DrawableRef>& drawables, const Progress& progress);

/// What the filter would measure in `drawable`, for its `measurement` parameter. If `area` is not
/// empty, it is as if the drawable were cropped to that.
std::string measure_drawable(std::string_view filter_name, DrawableRef drawable, Rect area = {});

}  // namespace planish
