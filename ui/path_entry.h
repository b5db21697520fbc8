// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

#include "plugin/batch/batch.h"
#include "ui/widgets.h"

namespace planish {

/// A labelled entry for a path, with buttons that browse for it.
class PathEntry {
 public:
  /// With `takes_files`, it may hold several files, as split_inputs() reads them.
  PathEntry(const BatchArgument<std::string>& argument, const std::string& initial,
            bool takes_files);
  PathEntry(const PathEntry&) = delete;
  PathEntry& operator=(const PathEntry&) = delete;

  GtkWidget* widget() const { return column_; }
  std::string paths() const;

 private:
  void set(const std::string& paths);
  void browse(const char* title, GtkFileChooserAction action);

  GtkEntry* entry_ = GTK_ENTRY(gtk_entry_new());
  GtkWidget* column_ = new_column();
  GtkWidget* row_ = new_row();
  // While the entry has the text `shown_`, it stands for `paths_`.
  std::string shown_;
  std::string paths_;
};

}  // namespace planish
