// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/chain_procedure.h"

#include "plugin/common/buffers.h"

namespace planish {
namespace {

// What the steps make of the selected part; null if they change nothing.
Owned<GeglBuffer> render(const std::vector<Step>& steps, DrawableRef drawable,
                         const Progress& progress) {
  if (is_left_out(drawable) || std::ranges::all_of(steps, changes_nothing)) return nullptr;
  const Owned<GeglBuffer> input(gimp_drawable_get_buffer(drawable));
  const Babl* format = gegl_buffer_get_format(input.get());
  if (draws_alpha(steps) && babl_format_has_alpha(format) == 0) {
    check_can_have_alpha(drawable);
    format = working_format(format, light_to_read(format, Light::kPerceptual), true, false);
  }
  const Rect area = selected_area(drawable).empty() ? size_of(drawable) : selected_area(drawable);
  const GeglRectangle extent = to_gegl(area);
  Owned<GeglBuffer> result(gegl_buffer_new(&extent, format));
  render_chain(steps, input.get(), result.get(), progress, area);
  return result;
}

}  // namespace

std::string pixels_warning(const std::vector<DrawableRef>& drawables) {
  std::string warning = rasterising_warning(drawables);
  for (const DrawableRef drawable : drawables) {
    if (!has_effects(drawable)) continue;
    if (!warning.empty()) warning += '\n';
    warning += message("The effects of “{0}” will be merged into its pixels.", {name_of(drawable)});
  }
  return warning;
}

std::string change_pixels(const Recipe& recipe, const std::vector<DrawableRef>& drawables) {
  gimp_progress_init(kChainTitle);
  const Progress progress = [](double done) { gimp_progress_update(done); };
  std::string applied;
  std::vector<Owned<GeglBuffer>> results;
  for (std::size_t i = 0; i < drawables.size(); ++i) {
    const WithEffects shown(drawables[i]);
    const std::vector<Step> steps = recipe.for_picture(pixels_of(shown.get()).get()).steps;
    applied.append(i > 0 ? "\n" : "").append(to_string(steps));
    results.push_back(render(steps, shown.get(), part_of(progress, i, drawables.size())));
  }

  std::optional<UndoGroup> undo;
  for (std::size_t i = 0; i < drawables.size(); ++i) {
    if (!results[i]) continue;
    if (!undo) undo.emplace(image_of(drawables[i]));
    merge_all_effects(drawables[i]);
    replace_pixels(drawables[i], results[i].get());
  }
  return applied;
}

bool is_left_out(DrawableRef drawable) {
  return gimp_selection_is_empty(image_of(drawable)) == FALSE && selected_area(drawable).empty();
}

}  // namespace planish
