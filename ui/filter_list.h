// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/filter.h"
#include "ui/list_view.h"

namespace planish {

/// The filters by group, under an entry that searches their titles and descriptions.
class FilterList {
 public:
  explicit FilterList(std::function<void(const Filter&)> chosen);

  GtkWidget* widget() const { return column_; }

 private:
  void search();
  void choose();

  std::function<void(const Filter&)> chosen_;
  GtkWidget* column_ = new_column();
  GtkWidget* entry_ = gtk_entry_new();
  GtkWidget* add_;
  ListView list_;
  // For each row; null for a heading.
  std::vector<const Filter*> listed_;
};

}  // namespace planish
