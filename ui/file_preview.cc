#include "ui/file_preview.h"

#include "plugin/batch/inputs.h"
#include "plugin/batch/through_gimp.h"
#include "plugin/files/paths.h"

namespace planish {
namespace {

constexpr guint kTypingPause = 400;

}  // namespace

FilePreview::FilePreview(GtkWidget* dialog, std::function<std::string()> input,
                         std::function<std::vector<Step>()> steps)
    : dialog_(dialog),
      input_(std::move(input)),
      steps_(std::move(steps)),
      ticker_(kTypingPause, [this] { watch_input(); }) {
  gtk_label_set_ellipsize(GTK_LABEL(caption_), PANGO_ELLIPSIZE_MIDDLE);
  gtk_label_set_max_width_chars(GTK_LABEL(caption_), 1);
  // As large as with a picture, so that the form does not jump while a path is being typed.
  gtk_widget_set_size_request(column_, PictureView::kLeastSize.width,
                              PictureView::kLeastSize.height + 100);
  append(column_, caption_);
  gtk_widget_show_all(column_);
  load("");
}

void FilePreview::steps_changed() {
  if (preview_) preview_->show({steps_()});
}

void FilePreview::watch_input() {
  const std::string input = input_();
  if (std::exchange(last_seen_, input) == input && std::exchange(loaded_, input) != input)
    load(input);
}

void FilePreview::load(const std::string& input) {
  preview_.reset();
  std::string caption = message("Choose images to see a preview of the first.");
  try {
    if (!input.empty()) {
      const std::string path = list_inputs(split_inputs(input).front(), "", {}).files.front().path;
      report_errors_ourselves();
      with_picture_of(path, [&](DrawableRef picture) {
        preview_ = std::make_unique<Preview>(dialog_, picture, PreviewRequest{steps_()});
      });
      append(column_, preview_->widget(), true);
      caption = printable(file_name_of(path));
    }
  } catch (const Error& error) {
    caption = message("No preview: {0}", {error.what()});
  }
  gtk_label_set_text(GTK_LABEL(caption_), caption.c_str());
}

}  // namespace planish
