#include "ui/batch_dialog.h"

#include <algorithm>
#include <optional>

#include "filters/catalogue.h"
#include "ui/settings_panel.h"

namespace planish {
namespace {

void browse_for_folder(GtkEntry* entry, const char* title) {
  const OwnedWindow dialog(gtk_file_chooser_dialog_new(
      title, GTK_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(entry))),
      GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, translate(N_("_Cancel")), GTK_RESPONSE_CANCEL,
      translate(N_("_OK")), GTK_RESPONSE_OK, nullptr));
  GtkFileChooser* chooser = GTK_FILE_CHOOSER(dialog.get());
  if (g_file_test(gtk_entry_get_text(entry), G_FILE_TEST_IS_DIR) != FALSE) {
    gtk_file_chooser_set_current_folder(chooser, gtk_entry_get_text(entry));
  }
  if (gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_OK) {
    gtk_entry_set_text(entry, take_string(gtk_file_chooser_get_filename(chooser)).c_str());
  }
}

// A filter that takes a mask needs a selection, which files do not have.
std::vector<const Filter*> offered_filters() {
  std::vector<const Filter*> filters = catalogue();
  std::erase_if(filters, [](const Filter* filter) { return filter->takes_mask; });
  return filters;
}

class BatchForm {
 public:
  explicit BatchForm(const Batch& initial)
      : input_(add_path(kBatchInput, initial)), output_(add_path(kBatchOutput, initial)) {
    overwrite_ = gtk_check_button_new_with_label(translate(kBatchOverwrite.label));
    gtk_widget_set_tooltip_text(overwrite_, translate(kBatchOverwrite.tooltip));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(overwrite_), initial.overwrite);
    append(column_, overwrite_);
    add_filter_choice(initial);
    gtk_container_set_border_width(GTK_CONTAINER(column_), kBorder);
    gtk_widget_show_all(column_);
  }

  GtkWidget* widget() const { return column_; }

  Batch batch() const {
    return {.filter = filter_->name,
            .settings = panel_->settings().to_string(),
            .input = gtk_entry_get_text(input_),
            .output = gtk_entry_get_text(output_),
            .overwrite = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(overwrite_)) != FALSE};
  }

  void reset() { panel_->show(Settings(filter_->controls)); }

 private:
  GtkEntry* add_path(const BatchArgument<std::string>& argument, const Batch& initial) {
    GtkEntry* entry = GTK_ENTRY(gtk_entry_new());
    gtk_entry_set_text(entry, (initial.*argument.field).c_str());
    gtk_entry_set_width_chars(entry, 36);
    gtk_widget_set_tooltip_text(GTK_WIDGET(entry), translate(argument.tooltip));
    const char* label = translate(argument.label);
    GtkWidget* browse = gtk_button_new_with_label(translate(N_("Browse...")));
    on_signal(browse, "clicked", [entry, label] { browse_for_folder(entry, label); });

    GtkWidget* row = labelled(label, GTK_WIDGET(entry), labels_.get());
    append(row, browse);
    append(column_, row);
    return entry;
  }

  void add_filter_choice(const Batch& initial) {
    const std::vector<const Filter*> filters = offered_filters();
    GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
    for (const Filter* filter : filters) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), translate(filter->title));
    }
    append(column_, labelled(translate(kBatchFilter.label), GTK_WIDGET(combo), labels_.get()));
    on_signal(combo, "changed",
              [this, filters, combo] { choose(*filters.at(gtk_combo_box_get_active(combo))); });

    const auto last = std::find(filters.begin(), filters.end(), &find_filter(initial.filter));
    gtk_combo_box_set_active(combo, last != filters.end() ? last - filters.begin() : 0);
    panel_->show(Settings::parse(filter_->controls, initial.settings));
  }

  void choose(const Filter& filter) {
    filter_ = &filter;
    panel_.emplace(Settings(filter.controls), [](const Settings&) {});
    append(column_, panel_->widget());
  }

  GtkWidget* column_ = new_column();
  Owned<GtkSizeGroup> labels_{gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)};
  GtkEntry* input_;
  GtkEntry* output_;
  GtkWidget* overwrite_;
  const Filter* filter_ = nullptr;
  std::optional<SettingsPanel> panel_;
};

}  // namespace

Batch ask_batch(const Batch& initial) {
  start_ui();
  const OwnedWindow dialog = new_dialog(translate(kBatchTitle));
  gtk_window_set_resizable(GTK_WINDOW(dialog.get()), FALSE);
  BatchForm form(initial);
  GtkWidget* problem = new_problem_label();
  GtkWidget* content = gtk_dialog_get_content_area(GTK_DIALOG(dialog.get()));
  append(content, form.widget(), true);
  append(content, problem);

  while (true) {
    if (!run_dialog(dialog.get(), [&] { form.reset(); })) throw Cancelled();
    try {
      check_batch(form.batch());
      return form.batch();
    } catch (const Error&) {
      show_current_exception(problem);
    }
  }
}

}  // namespace planish
