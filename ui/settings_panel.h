// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/settings/settings.h"
#include "plugin/common/gobject_ptr.h"
#include "ui/widgets.h"

namespace planish {

/// A control for each of a filter's parameters, shown while the parameter has an effect. Choosing a
/// style fills the other controls in, so the settings never have a preset. A view is only for
/// looking, unless the user ticks the box that appears below it.
class SettingsPanel {
 public:
  /// `changed` is called whenever the user or show() has changed the settings.
  SettingsPanel(const Settings& initial, std::function<void(const Settings&)> changed);
  ~SettingsPanel();
  SettingsPanel(const SettingsPanel&) = delete;
  SettingsPanel& operator=(const SettingsPanel&) = delete;

  GtkWidget* widget() const { return column_.get(); }

  /// What is to be applied, and what is to be previewed.
  Settings settings() const;
  const Settings& previewed() const { return settings_; }

  /// The view that is only looked at; mostly null.
  const Choice* looked_at() const;

  /// A view among them is to be applied.
  void show(const Settings& settings);

  void point_at(Place place);

  /// Adds a box that sets the measurement to what `measure` returns. It is grey if that is null.
  void offer_measuring(std::function<std::string()> measure);

  /// Hides the controls that `others` does not have too.
  void restrict_to(const Controls& others);

 private:
  struct Row {
    const Parameter* parameter;
    GtkWidget* widget;
    std::function<void(double)> display;
  };

  Row make_style_row(const Parameter& parameter);
  Row make_row(const Parameter& parameter);
  void add_view_check();
  void edit(std::string_view name, const Value& value);
  void change_to(const Settings& settings);
  void refresh();

  Settings settings_;
  std::function<void(const Settings&)> changed_;
  Owned<GtkWidget> column_;
  Owned<GtkSizeGroup> labels_;
  std::vector<Row> rows_;
  GtkWidget* experts_heading_ = nullptr;
  GtkWidget* view_check_ = nullptr;
  GtkWidget* measure_check_ = nullptr;
  bool applies_view_;
  // The preset that was last chosen or recognised.
  int style_ = 0;
  const Controls* offered_;
  bool refreshing_ = false;
};

}  // namespace planish
