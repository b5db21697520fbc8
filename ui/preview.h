#pragma once

#include "ui/picture_view.h"

namespace planish {

/// The result of some filters on a drawable, with controls for the view and a line about what was
/// measured. It keeps no hold of the drawable.
class Preview {
 public:
  /// `steps` is not empty.
  Preview(DrawableRef drawable, std::vector<Step> steps);
  ~Preview();
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;

  GtkWidget* widget() const { return column_.get(); }
  PictureView& view() { return view_; }

  void show(std::vector<Step> steps);

 private:
  GtkWidget* new_controls();
  void request();
  void take_news();

  Owned<GtkWidget> column_;
  std::vector<Step> steps_;
  PreviewWorker worker_;
  PictureView view_;
  GtkComboBox* zoom_ = GTK_COMBO_BOX(gtk_combo_box_text_new());
  GtkWidget* progress_ = gtk_label_new(nullptr);
  GtkWidget* remark_ = gtk_label_new(nullptr);
  Ticker ticker_;
};

}  // namespace planish
