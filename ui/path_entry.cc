// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/path_entry.h"

#include "plugin/batch/inputs.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"

namespace planish {

PathEntry::PathEntry(const BatchArgument<std::string>& argument, const std::string& initial,
                     bool takes_files) {
  append(column_, new_line(translate(argument.label)));
  append(column_, row_);
  append(row_, GTK_WIDGET(entry_), true);
  set(initial);
  gtk_entry_set_width_chars(entry_, 12);
  gtk_widget_set_tooltip_text(GTK_WIDGET(entry_), translate(argument.tooltip));
  const auto add_button = [&](const char* label, GtkFileChooserAction action) {
    append(row_, new_button(label, [this, title = translate(argument.label), action] {
             browse(title, action);
           }));
  };
  if (takes_files) add_button(N_("Files..."), GTK_FILE_CHOOSER_ACTION_OPEN);
  add_button(N_("Folder..."), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER);
}

std::string PathEntry::paths() const {
  const std::string text = gtk_entry_get_text(entry_);
  return text == shown_ ? paths_ : text;
}

void PathEntry::set(const std::string& paths) {
  const std::vector<std::string> each = split_inputs(paths);
  paths_ = paths;
  shown_ = each.size() == 1 ? printable(paths)
                            : message("{0} and {1} more", {printable(file_name_of(each.front())),
                                                           std::to_string(each.size() - 1)});
  gtk_entry_set_text(entry_, shown_.c_str());
}

void PathEntry::browse(const char* title, GtkFileChooserAction action) {
  const OwnedWindow dialog(gtk_file_chooser_dialog_new(
      title, GTK_WINDOW(gtk_widget_get_toplevel(row_)), action, translate(N_("_Cancel")),
      GTK_RESPONSE_CANCEL, translate(N_("_OK")), GTK_RESPONSE_OK, nullptr));
  GtkFileChooser* chooser = GTK_FILE_CHOOSER(dialog.get());
  gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_OK);
  gtk_file_chooser_set_select_multiple(chooser,
                                       action == GTK_FILE_CHOOSER_ACTION_OPEN ? TRUE : FALSE);
  const std::string first = split_inputs(paths()).front();
  if (!first.empty()) {
    const bool is_folder = g_file_test(first.c_str(), G_FILE_TEST_IS_DIR) != FALSE;
    gtk_file_chooser_set_current_folder(chooser,
                                        absolute(is_folder ? first : folder_of(first)).c_str());
  }
  if (gtk_dialog_run(GTK_DIALOG(chooser)) != GTK_RESPONSE_OK) return;

  std::string chosen;
  GSList* names = gtk_file_chooser_get_filenames(chooser);
  for (const GSList* name = names; name != nullptr; name = name->next) {
    if (!chosen.empty()) chosen += '\n';
    chosen += take_string(static_cast<gchar*>(name->data));
  }
  g_slist_free(names);
  if (!chosen.empty()) set(chosen);
}

}  // namespace planish
