#include "ui/settings_panel.h"

#include <cmath>

#include "filters/settings/editing.h"

namespace planish {
namespace {

Settings without_preset(const Settings& settings) {
  const bool has_preset = settings.controls().has(kPreset) && settings.integer(kPreset) > 0;
  return has_preset ? settings.resolved() : settings;
}

// The preset whose values `settings` has, or else `otherwise`.
int style_of(const Settings& settings, int otherwise) {
  if (!settings.controls().has(kPreset)) return 0;
  for (int preset = 0; preset <= std::ssize(settings.controls().presets()); ++preset) {
    if (restyled(settings, preset) == settings.resolved()) return preset;
  }
  return otherwise;
}

GtkComboBox* new_combo(const Parameter& parameter) {
  GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
  for (const Choice& choice : parameter.choices) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), translate(choice.label));
  }
  return combo;
}

GtkWidget* new_heading(const char* text) {
  GtkWidget* label = gtk_label_new(text);
  gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
  g_object_set(label, "xalign", 0.0, "ypad", kSpacing, nullptr);
  gtk_widget_set_no_show_all(label, TRUE);
  return label;
}

}  // namespace

SettingsPanel::SettingsPanel(const Settings& initial, std::function<void(const Settings&)> changed)
    : settings_(without_preset(initial)),
      changed_(std::move(changed)),
      column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      offered_(&initial.controls()) {
  // GIMP 2.10's spin buttons report a change as they are made.
  refreshing_ = true;
  for (const Parameter* each : initial.controls().in_dialog_order()) {
    const Parameter& parameter = *each;
    const std::string_view name = parameter.name;
    if (parameter.kind == Kind::kText || name == kAdjustStyle) continue;
    if (parameter.is_for_experts && experts_heading_ == nullptr) {
      experts_heading_ = new_heading(translate(N_("For experts")));
      append(widget(), experts_heading_);
    }
    const Row& row =
        rows_.emplace_back(name == kPreset ? make_style_row(parameter) : make_row(parameter));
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
  if (without_preset(settings) == settings_) return;
  settings_ = without_preset(settings);
  refresh();
  changed_(settings_);
}

void SettingsPanel::restrict_to(const Controls& others) {
  offered_ = &others;
  refresh();
}

SettingsPanel::Row SettingsPanel::make_style_row(const Parameter& parameter) {
  GtkComboBox* combo = new_combo(parameter);
  on_signal(combo, "changed", [this, combo] {
    if (!refreshing_) show(restyled(settings_, gtk_combo_box_get_active(combo)));
  });
  return {&parameter, labelled(translate(parameter.label), GTK_WIDGET(combo), labels_.get()),
          [this, combo](double /*none*/) { gtk_combo_box_set_active(combo, style_); }};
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
    GtkComboBox* combo = new_combo(parameter);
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
  style_ = style_of(settings_, style_);
  bool shows_experts = false;
  for (const Row& row : rows_) {
    row.display(std::get<double>(settings_.get(row.parameter->name)));
    const bool is_shown = settings_.applies(*row.parameter) && offered_->has(row.parameter->name);
    gtk_widget_set_visible(row.widget, is_shown);
    shows_experts |= is_shown && row.parameter->is_for_experts;
  }
  if (experts_heading_ != nullptr) gtk_widget_set_visible(experts_heading_, shows_experts);
  refreshing_ = false;
}

}  // namespace planish
