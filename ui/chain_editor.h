// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "ui/list_view.h"
#include "ui/preset_bar.h"
#include "ui/preview.h"
#include "ui/settings_panel.h"

namespace planish {

/// Steps that can be reordered and switched off, with their presets and the selected one's
/// settings.
class ChainEditor {
 public:
  /// With the tallest settings.
  static constexpr int kWantedHeight = 700;

  using Measure = std::function<std::string(const Filter& filter)>;

  /// `last_used` is for PresetBar. `measure` does so in the selection, and is null without one.
  ChainEditor(Chain initial, Chain last_used = {}, Measure measure = {});

  GtkWidget* widget() const { return column_; }
  GtkWidget* list_widget() const { return list_.widget(); }
  const Chain& chain() const { return chain_; }

  void show(Chain chain);
  void add(const Filter& filter);

  /// All that is on; but while a view is looked at, only as far as its step.
  PreviewRequest request() const;

  /// Shows request() and the selected step's place, which a click there then sets.
  void show_in(Preview& preview);

  /// Called whenever the chain or request() may have changed.
  std::function<void()> changed = [] {};

 private:
  void move(int by);
  void remove();
  void toggle(int row);
  // After a change to the chain.
  void relist(int selected);
  void show_settings();

  Chain chain_;
  Measure measure_;
  GtkWidget* column_ = new_column();
  PresetBar presets_;
  ListView list_;
  GtkWidget* up_;
  GtkWidget* down_;
  GtkWidget* remove_;
  GtkWidget* settings_ = new_column();
  GtkWidget* note_ = new_note();
  std::unique_ptr<SettingsPanel> panel_;
};

}  // namespace planish
