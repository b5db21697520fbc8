#pragma once

#include "filters/settings/settings.h"
#include "plugin/common/gobject_ptr.h"
#include "ui/widgets.h"

namespace planish {

/// A control for each of a filter's parameters, shown while the parameter has an effect. Choosing a
/// style fills the other controls in, so the settings never have a preset.
class SettingsPanel {
 public:
  /// `changed` is called whenever the user or show() has changed the settings.
  SettingsPanel(const Settings& initial, std::function<void(const Settings&)> changed);
  ~SettingsPanel();
  SettingsPanel(const SettingsPanel&) = delete;
  SettingsPanel& operator=(const SettingsPanel&) = delete;

  GtkWidget* widget() const { return column_.get(); }
  const Settings& settings() const { return settings_; }

  void show(const Settings& settings);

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
  void edit(const Parameter& parameter, double value);
  void refresh();

  Settings settings_;
  std::function<void(const Settings&)> changed_;
  Owned<GtkWidget> column_;
  Owned<GtkSizeGroup> labels_;
  std::vector<Row> rows_;
  GtkWidget* experts_heading_ = nullptr;
  // The preset that was last chosen or recognised.
  int style_ = 0;
  const Controls* offered_;
  bool refreshing_ = false;
};

}  // namespace planish
