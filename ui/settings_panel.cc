// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/settings_panel.h"

#include <cmath>

#include "filters/settings/editing.h"

namespace planish {
namespace {

GtkComboBox* new_combo(const Parameter& parameter) {
  GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
  for (const Choice& choice : parameter.choices) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), translate(choice.label));
  }
  return combo;
}

}  // namespace

SettingsPanel::SettingsPanel(const Settings& initial, std::function<void(const Settings&)> changed)
    : settings_(initial.unstyled()),
      changed_(std::move(changed)),
      column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      applies_view_(chosen_view(initial) != nullptr),
      offered_(&initial.controls()) {
  // GIMP 2.10's spin buttons report a change as they are made.
  refreshing_ = true;
  for (const Parameter* each : initial.controls().in_dialog_order()) {
    const Parameter& parameter = *each;
    const std::string_view name = parameter.name;
    if (parameter.kind == Kind::kText || name == kAdjustStyle) continue;
    if (parameter.is_for_experts && experts_heading_ == nullptr) {
      experts_heading_ = new_heading(translate(N_("For experts")));
      g_object_set(experts_heading_, "ypad", kSpacing, "no-show-all", TRUE, nullptr);
      append(widget(), experts_heading_);
    }
    const Row& row =
        rows_.emplace_back(name == kPreset ? make_style_row(parameter) : make_row(parameter));
    gtk_widget_set_tooltip_text(row.widget, translate(parameter.tooltip));
    gtk_widget_show_all(row.widget);
    gtk_widget_set_no_show_all(row.widget, TRUE);
    append(widget(), row.widget);
    if (parameter.is_view) add_view_check();
  }
  refresh();
  gtk_widget_show(widget());
}

// The widgets' handlers point to this object, so they must not outlive it.
SettingsPanel::~SettingsPanel() {
  refreshing_ = true;
  gtk_widget_destroy(widget());
}

Settings SettingsPanel::settings() const {
  return applies_view_ ? settings_ : without_view(settings_);
}

const Choice* SettingsPanel::looked_at() const {
  return applies_view_ ? nullptr : chosen_view(settings_);
}

void SettingsPanel::show(const Settings& settings) {
  if (settings.unstyled() == settings_ && looked_at() == nullptr) return;
  applies_view_ = chosen_view(settings) != nullptr;
  change_to(settings.unstyled());
}

void SettingsPanel::edit(std::string_view name, const Value& value) {
  if (refreshing_ || settings_.get(name) == value) return;
  Settings edited = settings_;
  edited.set(name, value);
  change_to(edited);
}

void SettingsPanel::point_at(Place place) {
  Settings edited = settings_;
  for (const Parameter& parameter : offered_->parameters()) {
    if (!parameter.is_place()) continue;
    const double steps = std::pow(10, parameter.digits);
    edited.set(parameter.name,
               std::round((parameter.unit == Unit::kAcross ? place.x : place.y) * steps) / steps);
  }
  change_to(edited);
}

void SettingsPanel::offer_measuring(std::function<std::string()> measure) {
  measure_check_ = gtk_check_button_new_with_mnemonic(translate(N_("_Measure in the selection")));
  gtk_widget_set_tooltip_text(measure_check_,
                              translate(N_("Measure only the selected part of the image to choose "
                                           "the automatic settings. Make a selection first.")));
  gtk_widget_set_sensitive(measure_check_, measure ? TRUE : FALSE);
  on_signal(measure_check_, "toggled", [this, measure = std::move(measure)] {
    if (!refreshing_) edit(kMeasurement, is_ticked(measure_check_) ? measure() : "");
  });
  gtk_widget_show(measure_check_);
  append(widget(), measure_check_);
  refresh();
}

void SettingsPanel::restrict_to(const Controls& others) {
  offered_ = &others;
  refresh();
}

SettingsPanel::Row SettingsPanel::make_style_row(const Parameter& parameter) {
  GtkComboBox* combo = new_combo(parameter);
  on_signal(combo, "changed", [this, combo] {
    if (!refreshing_) change_to(restyled(settings_, gtk_combo_box_get_active(combo)));
  });
  return {&parameter, labelled(translate(parameter.label), GTK_WIDGET(combo), labels_.get()),
          [this, combo](double /*none*/) { gtk_combo_box_set_active(combo, style_); }};
}

SettingsPanel::Row SettingsPanel::make_row(const Parameter& parameter) {
  if (parameter.kind == Kind::kToggle) {
    GtkWidget* check = gtk_check_button_new_with_label(translate(parameter.label));
    GtkToggleButton* button = GTK_TOGGLE_BUTTON(check);
    on_signal(button, "toggled", [this, &parameter, button] {
      edit(parameter.name, static_cast<double>(gtk_toggle_button_get_active(button)));
    });
    return {&parameter, check,
            [button](double value) { gtk_toggle_button_set_active(button, value != 0); }};
  }

  if (parameter.kind == Kind::kChoice) {
    GtkComboBox* combo = new_combo(parameter);
    on_signal(combo, "changed", [this, &parameter, combo] {
      edit(parameter.name, static_cast<double>(gtk_combo_box_get_active(combo)));
    });
    const char* label = translate(parameter.is_view ? N_("Sho_w") : parameter.label);
    return {&parameter, labelled(label, GTK_WIDGET(combo), labels_.get()),
            [combo](double value) { gtk_combo_box_set_active(combo, static_cast<gint>(value)); }};
  }

  const double step = parameter.small_step();
  GtkAdjustment* adjustment = GTK_ADJUSTMENT(gtk_adjustment_new(
      parameter.initial, parameter.range.low, parameter.range.high, step, 10 * step, 0));
  on_signal(adjustment, "value-changed", [this, &parameter, adjustment] {
    const double value = gtk_adjustment_get_value(adjustment);
    edit(parameter.name, parameter.kind == Kind::kInteger ? std::round(value) : value);
  });
  return {&parameter, new_slider(parameter, adjustment, labels_.get()),
          [adjustment](double value) { gtk_adjustment_set_value(adjustment, value); }};
}

void SettingsPanel::add_view_check() {
  view_check_ = gtk_check_button_new_with_mnemonic(translate(N_("Appl_y this view")));
  gtk_widget_set_tooltip_text(
      view_check_,
      translate(
          N_("Apply the view chosen under Show to the image, instead of the filtered result")));
  gtk_widget_set_no_show_all(view_check_, TRUE);
  on_signal(view_check_, "toggled", [this] {
    if (refreshing_) return;
    applies_view_ = is_ticked(view_check_);
    changed_(settings());
  });
  append(widget(), view_check_);
}

void SettingsPanel::change_to(const Settings& settings) {
  settings_ = settings;
  if (chosen_view(settings_) == nullptr) applies_view_ = false;
  refresh();
  changed_(this->settings());
}

void SettingsPanel::refresh() {
  refreshing_ = true;
  style_ = style_of(settings_).value_or(style_);
  bool shows_experts = false;
  for (const Row& row : rows_) {
    row.display(std::get<double>(settings_.get(row.parameter->name)));
    const bool is_shown = settings_.applies(*row.parameter) && offered_->has(row.parameter->name);
    gtk_widget_set_visible(row.widget, is_shown);
    shows_experts |= is_shown && row.parameter->is_for_experts;
  }
  if (experts_heading_ != nullptr) gtk_widget_set_visible(experts_heading_, shows_experts);
  if (measure_check_ != nullptr) set_ticked(measure_check_, !settings_.text(kMeasurement).empty());
  if (view_check_ != nullptr) {
    set_ticked(view_check_, applies_view_);
    gtk_widget_set_visible(view_check_, chosen_view(settings_) != nullptr);
  }
  refreshing_ = false;
}

}  // namespace planish
