// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/file_preview.h"

#include <utility>

#include "plugin/batch/through_gimp.h"
#include "plugin/files/disk/paths.h"

namespace planish {

FilePreview::FilePreview(GtkWidget* dialog) : dialog_(dialog) {
  // About as large as with a picture, so that the form does not jump while a path is being typed.
  gtk_widget_set_size_request(column_, 400, PictureView::kLeastSize.height + 90);
  append(column_, caption_);
  gtk_widget_show_all(column_);
  load("", {});
}

bool FilePreview::load(const std::string& path, const PreviewRequest& request) {
  if (std::exchange(loaded_, path) == path) return false;
  preview_.reset();
  suggestion_ = {};
  std::string caption = message("Choose images to see a preview.");
  try {
    if (!path.empty()) {
      report_errors_ourselves();
      with_picture_of(path, [&](DrawableRef picture) {
        suggestion_ = suggest_for(pixels_of(picture).get());
        preview_ = std::make_unique<Preview>(dialog_, picture, request);
      });
      append(column_, preview_->widget(), true);
      caption = printable(file_name_of(path)) + ": " + suggestion_.words;
    }
  } catch (const Error& error) {
    caption = message("No preview: {0}", {error.what()});
  }
  gtk_label_set_text(GTK_LABEL(caption_), caption.c_str());
  gtk_widget_set_tooltip_text(caption_, caption.c_str());
  return true;
}

}  // namespace planish
