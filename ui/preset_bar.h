// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/procedures/presets.h"
#include "ui/widgets.h"

namespace planish {

/// A choice among the saved chains, with buttons to save and delete one.
class PresetBar {
 public:
  /// `chain` must outlive it. `last_used` is offered too, unless it is empty.
  PresetBar(const Chain& chain, Chain last_used, std::function<void(Chain)> chosen);
  PresetBar(const PresetBar&) = delete;
  PresetBar& operator=(const PresetBar&) = delete;

  GtkWidget* widget() const { return column_; }

  /// `chain` is no longer the chosen preset's.
  void chain_changed();

 private:
  void list(const std::string& chosen);
  void choose();
  void save();
  void remove();
  int first_named() const { return last_used_.empty() ? 1 : 2; }

  const Chain& chain_;
  Chain last_used_;
  std::function<void(Chain)> chosen_;
  GtkWidget* column_ = new_column();
  GtkComboBox* combo_ = GTK_COMBO_BOX(gtk_combo_box_text_new());
  GtkWidget* save_;
  GtkWidget* delete_;
  Warning problem_;
  std::vector<std::string> names_;
  // The one that was last chosen or saved.
  std::string name_;
  bool is_quiet_ = false;
};

}  // namespace planish
