#include "ui/settings_panel.h"

#include <cmath>

namespace planish {

SettingsPanel::SettingsPanel(const Settings& initial, std::function<void(const Settings&)> changed)
    : settings_(initial),
      changed_(std::move(changed)),
      column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)) {
  for (const Parameter& parameter : initial.controls().parameters()) {
    if (parameter.hidden || parameter.kind == Kind::kText) continue;
    const Row& row = rows_.emplace_back(make_row(parameter));
    gtk_widget_set_tooltip_text(row.widget, translate(parameter.tooltip));
    gtk_widget_show_all(row.widget);
    gtk_widget_set_no_show_all(row.widget, TRUE);
    append(widget(), row.widget);
  }
  refresh();
  gtk_widget_show(widget());
}

// The widgets' handlers point to this object, so they must not outlive it.
SettingsPanel::~SettingsPanel() {
  refreshing_ = true;
  gtk_widget_destroy(widget());
}

void SettingsPanel::show(const Settings& settings) {
  if (settings == settings_) return;
  settings_ = settings;
  refresh();
  changed_(settings_);
}

SettingsPanel::Row SettingsPanel::make_row(const Parameter& parameter) {
  if (parameter.kind == Kind::kToggle) {
    GtkWidget* check = gtk_check_button_new_with_label(translate(parameter.label));
    GtkToggleButton* button = GTK_TOGGLE_BUTTON(check);
    on_signal(button, "toggled", [this, &parameter, button] {
      edit(parameter, gtk_toggle_button_get_active(button));
    });
    return {&parameter, check,
            [button](double value) { gtk_toggle_button_set_active(button, value != 0); }};
  }

  if (parameter.kind == Kind::kChoice) {
    GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
    for (const Choice& choice : parameter.choices) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), translate(choice.label));
    }
    on_signal(combo, "changed",
              [this, &parameter, combo] { edit(parameter, gtk_combo_box_get_active(combo)); });
    return {&parameter, labelled(translate(parameter.label), GTK_WIDGET(combo), labels_.get()),
            [combo](double value) { gtk_combo_box_set_active(combo, static_cast<gint>(value)); }};
  }

  const double step = parameter.small_step();
  GtkAdjustment* adjustment = GTK_ADJUSTMENT(gtk_adjustment_new(
      parameter.initial, parameter.range.low, parameter.range.high, step, 10 * step, 0));
  on_signal(adjustment, "value-changed", [this, &parameter, adjustment] {
    const double value = gtk_adjustment_get_value(adjustment);
    edit(parameter, parameter.kind == Kind::kInteger ? std::round(value) : value);
  });
  return {&parameter, new_slider(parameter, adjustment, labels_.get()),
          [adjustment](double value) { gtk_adjustment_set_value(adjustment, value); }};
}

void SettingsPanel::edit(const Parameter& parameter, double value) {
  if (refreshing_) return;
  Settings edited = settings_;
  edited.set(parameter.name, value);
  show(edited);
}

void SettingsPanel::refresh() {
  refreshing_ = true;
  for (const Row& row : rows_) {
    row.display(std::get<double>(settings_.get(row.parameter->name)));
    gtk_widget_set_visible(row.widget, settings_.applies(*row.parameter));
  }
  refreshing_ = false;
}

}  // namespace planish
