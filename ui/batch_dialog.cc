#include "ui/batch_dialog.h"

#include <algorithm>
#include <deque>

#include "filters/catalogue/catalogue.h"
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

// A choice of filter, with its settings. Steps after the first may have none.
class StepPage {
 public:
  StepPage(bool is_optional, const Step* initial) : filters_(offered_filters()) {
    if (is_optional) filters_.insert(filters_.begin(), nullptr);
    GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
    for (const Filter* filter : filters_) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo),
                                     translate(filter != nullptr ? filter->title : N_("Nothing")));
    }
    append(column_, GTK_WIDGET(combo));
    gtk_container_set_border_width(GTK_CONTAINER(column_), kSpacing);
    on_signal(combo, "changed",
              [this, combo] { choose(filters_.at(gtk_combo_box_get_active(combo))); });

    const Filter* filter = initial != nullptr ? initial->filter : filters_.front();
    gtk_combo_box_set_active(combo, std::ranges::find(filters_, filter) - filters_.begin());
    if (initial != nullptr) panel_->show(initial->settings);
  }

  GtkWidget* widget() const { return column_; }

  // As parse_steps() reads it.
  std::string text() const {
    return filter_ == nullptr
               ? ""
               : std::string(filter_->name).append(" ").append(panel_->settings().to_string());
  }

  void reset() {
    if (filter_ != nullptr) panel_->show(Settings(filter_->controls));
  }

 private:
  void choose(const Filter* filter) {
    filter_ = filter;
    panel_.reset();
    if (filter == nullptr) return;
    panel_ = std::make_unique<SettingsPanel>(Settings(filter->controls), [](const Settings&) {});
    append(column_, panel_->widget());
  }

  GtkWidget* column_ = new_column();
  std::vector<const Filter*> filters_;
  const Filter* filter_ = nullptr;
  std::unique_ptr<SettingsPanel> panel_;
};

class BatchForm {
 public:
  explicit BatchForm(const Batch& initial)
      : input_(add_path(kBatchInput, initial)),
        output_(add_path(kBatchOutput, initial)),
        overwrite_(gtk_check_button_new_with_label(translate(kBatchOverwrite.label))),
        options_(Settings::parse(batch_controls(), initial.options), [](const Settings&) {}) {
    gtk_widget_set_tooltip_text(overwrite_, translate(kBatchOverwrite.tooltip));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(overwrite_), initial.overwrite);
    append(column_, overwrite_);
    append(column_, options_.widget());
    add_steps(parse_steps(initial.filter, initial.settings));
    gtk_container_set_border_width(GTK_CONTAINER(column_), kBorder);
    gtk_widget_show_all(column_);
  }

  GtkWidget* widget() const { return column_; }

  Batch batch() const {
    std::string steps;
    for (const StepPage& page : pages_) steps += page.text() + ' ';
    return {.filter = steps,
            .input = gtk_entry_get_text(input_),
            .output = gtk_entry_get_text(output_),
            .overwrite = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(overwrite_)) != FALSE,
            .options = options_.settings().to_string()};
  }

  void reset() {
    options_.show(Settings(batch_controls()));
    for (StepPage& page : pages_) page.reset();
  }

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

  void add_steps(const std::vector<Step>& steps) {
    constexpr std::size_t kPages = 3;
    GtkWidget* notebook = gtk_notebook_new();
    for (std::size_t i = 0; i < std::max(steps.size(), kPages); ++i) {
      const StepPage& page = pages_.emplace_back(i > 0, i < steps.size() ? &steps[i] : nullptr);
      gtk_notebook_append_page(GTK_NOTEBOOK(notebook), page.widget(),
                               gtk_label_new(translate(i == 0 ? kBatchFilter.label : N_("Then"))));
    }
    append(column_, notebook);
  }

  GtkWidget* column_ = new_column();
  Owned<GtkSizeGroup> labels_{gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)};
  GtkEntry* input_;
  GtkEntry* output_;
  GtkWidget* overwrite_;
  SettingsPanel options_;
  // Their widgets' handlers point to them, so they must not move.
  std::deque<StepPage> pages_;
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
