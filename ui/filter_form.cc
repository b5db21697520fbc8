#include "ui/filter_form.h"

#include <cmath>

#include "ui/help.h"

namespace planish {
namespace {

// What was measured or pointed at last time was in another picture.
Settings for_a_new_picture(Settings settings) {
  for (const Parameter& parameter : settings.controls().parameters()) {
    if (parameter.is_place() || parameter.name == std::string_view(kMeasurement)) {
      settings.set(parameter.name, parameter.initial_value());
    }
  }
  return settings;
}

}  // namespace

FilterForm::FilterForm(GtkWidget* dialog, const Filter& filter, const Settings& last,
                       DrawableRef drawable, const std::string& warning,
                       std::function<void(const Settings&)> changed)
    : filter_(filter),
      variant_(variant_for(filter, drawable)),
      changed_(std::move(changed)),
      panel_(for_a_new_picture(last), [this](const Settings& settings) { follow(settings); }),
      preview_(drawable, {{&variant_, panel_.settings()}}) {
  panel_.restrict_to(variant_.controls);
  GtkWidget* column = new_column();
  if (!warning.empty()) append(column, new_warning(warning));
  GtkWidget* note = new_note();
  if (variant_.takes_mask) {
    set_note(note, message("The selection is taken as the subject."));
  } else if (std::ranges::any_of(filter.controls.parameters(), &Parameter::is_place)) {
    set_note(note, message("You can point by clicking in the preview."));
    preview_.view().picked = [this](Place place) { pick(place); };
  }
  append(column, note);
  append(column, panel_.widget());
  if (filter.measurer != nullptr) add_measuring(drawable);
  gtk_box_pack_end(GTK_BOX(column), new_help_button(dialog, std::string("filters/") + filter.name),
                   FALSE, FALSE, 0);
  gtk_widget_show(column);
  lay_out(dialog, preview_.widget(), column);
}

void FilterForm::add_measuring(DrawableRef drawable) {
  GtkWidget* check = gtk_check_button_new_with_mnemonic(translate(N_("_Measure in the selection")));
  gtk_widget_set_tooltip_text(
      check,
      translate(N_("Choose the automatic settings by the selected part alone, as if the image "
                   "were cropped to it. Select something first.")));
  const Rect area = selected_area(drawable);
  gtk_widget_set_sensitive(check, area.empty() ? FALSE : TRUE);
  measures_selection_ = GTK_TOGGLE_BUTTON(check);
  on_signal(check, "toggled", [this, drawable, area] {
    const bool is_wanted = gtk_toggle_button_get_active(measures_selection_) != FALSE;
    Settings edited = settings();
    if (is_wanted != edited.text(kMeasurement).empty()) return;
    edited.set(kMeasurement, is_wanted ? measure_drawable(filter_.name, drawable, area) : "");
    show(edited);
  });
  gtk_widget_show(check);
  append(preview_.widget(), check);
}

void FilterForm::pick(Place place) {
  Settings edited = settings();
  for (const Parameter& parameter : filter_.controls.parameters()) {
    if (!parameter.is_place()) continue;
    const double steps = std::pow(10, parameter.digits);
    edited.set(parameter.name,
               std::round((parameter.unit == Unit::kAcross ? place.x : place.y) * steps) / steps);
  }
  show(edited);
}

void FilterForm::follow(const Settings& settings) {
  preview_.show({{&variant_, settings}});
  if (!variant_.takes_mask) preview_.view().set_marker(settings.place());
  if (measures_selection_ != nullptr) {
    gtk_toggle_button_set_active(measures_selection_,
                                 settings.text(kMeasurement).empty() ? FALSE : TRUE);
  }
  changed_(settings);
}

}  // namespace planish
