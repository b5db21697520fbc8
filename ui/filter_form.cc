// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/filter_form.h"

#include "filters/settings/editing.h"
#include "ui/dialog.h"
#include "ui/help.h"

namespace planish {

FilterForm::FilterForm(GtkWidget* dialog, const Filter& filter, const Settings& last,
                       DrawableRef drawable, const std::string& warning,
                       std::function<void(const Settings&)> changed)
    : variant_(variant_for(filter, drawable)),
      changed_(std::move(changed)),
      panel_(for_a_new_picture(last), [this](const Settings& settings) { follow(settings); }),
      preview_(dialog, drawable, request()) {
  panel_.restrict_to(variant_.controls);
  GtkWidget* column = new_column();
  append(column, Warning(warning).widget());
  GtkWidget* note = new_note();
  if (variant_.takes_mask) {
    set_note(note, message("The selection is taken as the subject."));
  } else if (std::ranges::any_of(filter.controls.parameters(), &Parameter::is_place)) {
    set_note(note, message("Click in the preview to pick the point."));
    preview_.view().picked = [this](Place place) { panel_.point_at(place); };
  }
  append(column, note);
  append(column, panel_.widget());
  if (filter.measurer != nullptr) {
    const Rect area = selected_area(drawable);
    const auto measure = [&filter, drawable, area] {
      return measure_drawable(filter.name, drawable, area);
    };
    panel_.offer_measuring(area.empty() ? std::function<std::string()>() : measure);
  }
  gtk_widget_show(column);

  GtkWidget* controls = new_column();
  append(controls, new_scroller(column), true);
  append(controls, new_help_button(dialog, std::string("filters/") + filter.name));
  gtk_widget_show(controls);
  lay_out(dialog, {.preview = preview_.widget(),
                   .controls = controls,
                   .wanted_height = least_size(column).height + least_size(controls).height});
}

PreviewRequest FilterForm::request() const {
  const Choice* view = panel_.looked_at();
  return {.steps = {{&variant_, panel_.previewed()}},
          .tints_mask = view != nullptr && view->is_mask};
}

void FilterForm::follow(const Settings& settings) {
  preview_.show(request());
  if (!variant_.takes_mask) preview_.view().set_marker(settings.place());
  changed_(settings);
}

}  // namespace planish
