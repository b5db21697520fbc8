// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "ui/picture_view.h"

namespace planish {

/// The result of some filters on a drawable, with controls for the view and a line about what was
/// measured. It keeps no hold of the drawable.
class Preview {
 public:
  /// It takes some keys wherever the focus is in `dialog`, which must outlive it.
  Preview(GtkWidget* dialog, DrawableRef drawable, PreviewRequest wanted);
  ~Preview();
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;

  GtkWidget* widget() const { return column_.get(); }
  PictureView& view() { return view_; }

  void show(PreviewRequest wanted);

 private:
  GtkWidget* new_controls();
  bool take_key(const GdkEventKey& key);
  void request();
  void take_news();

  Owned<GtkWidget> column_;
  GtkWidget* dialog_;
  std::vector<gulong> handlers_;
  PreviewRequest wanted_;
  PreviewWorker worker_;
  PictureView view_;
  GtkComboBox* zoom_ = GTK_COMBO_BOX(gtk_combo_box_text_new());
  GtkWidget* progress_ = new_line();
  // It keeps to one line, so that a new remark does not resize the view and start the work again.
  GtkWidget* remark_ = new_line();
  Ticker ticker_;
};

}  // namespace planish
