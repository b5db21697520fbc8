// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/common/chain.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/renderer.h"

namespace planish {

Progress part_of(const Progress& whole, std::size_t index, std::size_t count) {
  return
      [=](double done) { whole((static_cast<double>(index) + done) / static_cast<double>(count)); };
}

bool changes_nothing(const Step& step) {
  return step.filter->changes_nothing != nullptr &&
         step.filter->changes_nothing(step.settings.resolved());
}

bool draws_alpha(const std::vector<Step>& steps) {
  return std::ranges::any_of(steps, [](const Step& step) {
    return step.filter->draws_alpha != nullptr &&
           step.filter->draws_alpha(step.settings.resolved());
  });
}

void render_chain(const std::vector<Step>& steps, GeglBuffer* input, GeglBuffer* output,
                  const Progress& progress, Rect area) {
  const GeglRectangle extent = *gegl_buffer_get_extent(input);
  Owned<GeglBuffer> before;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    GeglBuffer* from = before ? before.get() : input;
    Renderer renderer(*steps[i].filter);
    renderer.configure(steps[i].settings, gegl_buffer_get_format(from), extent);
    renderer.set_single_pass(true);
    Owned<GeglBuffer> after(
        i + 1 < steps.size() ? gegl_buffer_new(&extent, renderer.output_format()) : nullptr);
    renderer.render({from}, after || area.empty() ? renderer.bounds() : area,
                    after ? after.get() : output, part_of(progress, i, steps.size()));
    before = std::move(after);
  }
}

Suggestion suggest_for(GeglBuffer* picture) {
  // Any filter will do that reads the picture in sRGB's curve.
  const Filter& filter = find_filter("descreen");
  Renderer renderer(filter);
  renderer.configure(Settings(filter.controls), gegl_buffer_get_format(picture),
                     *gegl_buffer_get_extent(picture));
  Suggestion suggestion;
  renderer.look_at_input({picture}, [&](Sampler& sampler) { suggestion = suggest(sampler); });
  return suggestion;
}

}  // namespace planish
