#pragma once

#include "ui/preview.h"

namespace planish {

/// A preview of a batch's first file.
class FilePreview {
 public:
  /// `input` is asked now and then for a Batch::input, whose first file is loaded once it has
  /// stopped changing. `steps` gives the filters.
  FilePreview(GtkWidget* dialog, std::function<std::string()> input,
              std::function<std::vector<Step>()> steps);

  GtkWidget* widget() const { return column_; }

  void steps_changed();

 private:
  void watch_input();
  void load(const std::string& input);

  GtkWidget* dialog_;
  std::function<std::string()> input_;
  std::function<std::vector<Step>()> steps_;
  GtkWidget* column_ = new_column();
  GtkWidget* caption_ = gtk_label_new(nullptr);
  std::unique_ptr<Preview> preview_;
  std::string last_seen_;
  std::string loaded_;
  Ticker ticker_;
};

}  // namespace planish
