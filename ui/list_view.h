// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/common/gobject_ptr.h"
#include "ui/widgets.h"

namespace planish {

/// A scrolling list of lines, of which one can be selected.
class ListView {
 public:
  struct Row {
    std::string text;
    std::string tooltip = {};
    /// It is bold, and cannot be selected.
    bool is_heading = false;
    bool is_ticked = false;
  };

  /// With `ticked`, each row has a box, and that is called with the row whose box was clicked.
  explicit ListView(int least_height, std::function<void(int row)> ticked = {});
  ~ListView();
  ListView(const ListView&) = delete;
  ListView& operator=(const ListView&) = delete;

  GtkWidget* widget() const { return scroller_.get(); }
  GtkWidget* rows_widget() const { return GTK_WIDGET(view_); }

  /// -1 stands for none. This calls no handler.
  void show(const std::vector<Row>& rows, int selected);
  int selected() const;

  /// The user has chosen another row.
  std::function<void()> moved = [] {};

 private:
  Owned<GtkListStore> store_;
  Owned<GtkWidget> scroller_;
  GtkTreeView* view_;
  bool is_quiet_ = false;
};

}  // namespace planish
