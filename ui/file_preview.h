// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "ui/preview.h"

namespace planish {

/// A preview of one of a batch's files.
class FilePreview {
 public:
  explicit FilePreview(GtkWidget* dialog);

  GtkWidget* widget() const { return column_; }

  /// Returns whether it is another file than before. `path` may be empty.
  bool load(const std::string& path, const PreviewRequest& request);

  /// Null while no file is shown.
  Preview* preview() const { return preview_.get(); }

  /// For the file that is shown.
  const Suggestion& suggestion() const { return suggestion_; }

 private:
  GtkWidget* dialog_;
  GtkWidget* column_ = new_column();
  GtkWidget* caption_ = new_line();
  std::unique_ptr<Preview> preview_;
  std::optional<std::string> loaded_;
  Suggestion suggestion_;
};

}  // namespace planish
