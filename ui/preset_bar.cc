// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/preset_bar.h"

#include "plugin/common/gobject_ptr.h"
#include "ui/dialog.h"

namespace planish {

PresetBar::PresetBar(const Chain& chain, Chain last_used, std::function<void(Chain)> chosen)
    : chain_(chain),
      last_used_(std::move(last_used)),
      chosen_(std::move(chosen)),
      save_(new_button(N_("Sav_e..."), [this] { save(); })),
      delete_(new_button(N_("De_lete"), [this] { remove(); })) {
  GtkWidget* label = gtk_label_new_with_mnemonic(translate(N_("_Preset")));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), GTK_WIDGET(combo_));
  // A long name must not widen the window.
  GList* cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo_));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 10, nullptr);
  g_list_free(cells);
  GtkWidget* row = new_row();
  append(row, label);
  append(row, GTK_WIDGET(combo_), true);
  append(row, save_);
  append(row, delete_);
  append(column_, row);
  append(column_, problem_.widget());
  on_signal(combo_, "changed", [this] { choose(); });
  list("");
}

void PresetBar::chain_changed() {
  gtk_widget_set_sensitive(save_, chain_.empty() ? FALSE : TRUE);
  if (!is_quiet_) gtk_combo_box_set_active(combo_, 0);
}

void PresetBar::list(const std::string& chosen) {
  try {
    names_ = preset_names();
    problem_.set("");
  } catch (const Error& error) {
    names_.clear();
    problem_.set(error.what());
  }
  is_quiet_ = true;
  gtk_list_store_clear(GTK_LIST_STORE(gtk_combo_box_get_model(combo_)));
  const auto offer = [this](const std::string& text) {
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo_), text.c_str());
  };
  offer(message("None"));
  if (!last_used_.empty()) offer(message("Last used"));
  for (const std::string& name : names_) offer(name);
  const auto found = std::ranges::find(names_, chosen);
  gtk_combo_box_set_active(combo_,
                           found != names_.end() ? first_named() + (found - names_.begin()) : 0);
  name_ = chosen;
  is_quiet_ = false;
}

void PresetBar::choose() {
  const int index = gtk_combo_box_get_active(combo_);
  gtk_widget_set_sensitive(delete_, index >= first_named() ? TRUE : FALSE);
  if (is_quiet_ || index <= 0) return;
  name_ = index >= first_named() ? names_.at(index - first_named()) : "";
  is_quiet_ = true;
  try {
    chosen_(name_.empty() ? last_used_ : load_preset(name_));
    problem_.set("");
  } catch (const Error& error) {
    problem_.set(error.what());
  }
  is_quiet_ = false;
}

void PresetBar::save() {
  GtkWidget* entry = gtk_entry_new();
  gtk_entry_set_text(GTK_ENTRY(entry), name_.c_str());
  std::string name;
  const auto read_name = [&] {
    name = take_string(g_strstrip(g_strdup(gtk_entry_get_text(GTK_ENTRY(entry)))));
  };
  if (!confirm(column_, message("Save these steps as"), N_("_Save"), entry, read_name)) return;
  if (std::ranges::count(preset_names(), name) > 0 &&
      !confirm(column_, message("Replace the preset “{0}”?", {name}), N_("_Replace"))) {
    return;
  }
  save_preset(name, chain_);
  list(name);
}

void PresetBar::remove() {
  if (!confirm(column_, message("Delete the preset “{0}”?", {name_}), N_("De_lete"))) return;
  delete_preset(name_);
  list("");
}

}  // namespace planish
