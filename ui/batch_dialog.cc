#include "ui/batch_dialog.h"

#include <algorithm>
#include <deque>

#include "filters/catalogue/catalogue.h"
#include "plugin/procedures/recipe.h"
#include "ui/dialog.h"
#include "ui/file_preview.h"
#include "ui/help.h"
#include "ui/path_entry.h"
#include "ui/settings_panel.h"

namespace planish {
namespace {

// A filter that takes a mask needs a selection, which files do not have.
std::vector<const Filter*> offered_filters() {
  std::vector<const Filter*> filters = catalogue();
  std::erase_if(filters, [](const Filter* filter) { return filter->takes_mask; });
  std::ranges::stable_sort(filters, {}, &Filter::group);
  return filters;
}

// A choice of filter, with its settings. Steps after the first may have none.
class StepPage {
 public:
  StepPage(bool is_optional, const Step* initial, std::function<void()> changed)
      : filters_(offered_filters()) {
    if (is_optional) filters_.insert(filters_.begin(), nullptr);
    GtkComboBox* combo = GTK_COMBO_BOX(gtk_combo_box_text_new());
    for (const Filter* filter : filters_) {
      gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo),
                                     translate(filter != nullptr ? filter->title : N_("Nothing")));
    }
    append(column_, GTK_WIDGET(combo));
    gtk_container_set_border_width(GTK_CONTAINER(column_), kSpacing);
    on_signal(combo, "changed", [this, combo] {
      choose(filters_.at(gtk_combo_box_get_active(combo)));
      changed_();
    });

    const Filter* filter = initial != nullptr ? initial->filter : filters_.front();
    gtk_combo_box_set_active(combo, std::ranges::find(filters_, filter) - filters_.begin());
    if (initial != nullptr) panel_->show(initial->settings);
    changed_ = std::move(changed);
  }

  GtkWidget* widget() const { return column_; }

  // As parse_steps() reads it.
  std::string text() const {
    return filter_ == nullptr
               ? ""
               : std::string(filter_->name).append(" ").append(panel_->settings().to_string());
  }

  void add_to(std::vector<Step>& steps) const {
    if (filter_ != nullptr) steps.push_back({filter_, panel_->settings()});
  }

  void reset() {
    if (filter_ != nullptr) panel_->show(Settings(filter_->controls));
  }

 private:
  void choose(const Filter* filter) {
    filter_ = filter;
    panel_.reset();
    if (filter == nullptr) return;
    panel_ = std::make_unique<SettingsPanel>(Settings(filter->controls),
                                             [this](const Settings&) { changed_(); });
    append(column_, panel_->widget());
  }

  GtkWidget* column_ = new_column();
  std::vector<const Filter*> filters_;
  const Filter* filter_ = nullptr;
  std::unique_ptr<SettingsPanel> panel_;
  std::function<void()> changed_ = [] {};
};

class BatchForm {
 public:
  BatchForm(GtkWidget* dialog, const Batch& initial)
      : input_(kBatchInput, initial.input, /*takes_files=*/true, labels_.get()),
        output_(kBatchOutput, initial.output, /*takes_files=*/false, labels_.get()),
        overwrite_(gtk_check_button_new_with_label(translate(kBatchOverwrite.label))),
        options_(Settings::parse(batch_controls(), initial.options), [](const Settings&) {}),
        preview_(
            dialog, [this] { return input_.paths(); }, [this] { return steps(); }) {
    append(column_, input_.widget());
    append(column_, output_.widget());
    gtk_widget_set_tooltip_text(overwrite_, translate(kBatchOverwrite.tooltip));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(overwrite_), initial.overwrite);
    append(column_, overwrite_);
    append(column_, options_.widget());
    add_steps(parse_steps(initial.filter, initial.settings));
    append(column_, problem_);
    gtk_box_pack_end(GTK_BOX(column_), new_help_button(dialog, "batch"), FALSE, FALSE, 0);
    gtk_widget_show_all(column_);
    lay_out(dialog, {.preview = preview_.widget(),
                     .controls = new_scroller(column_),
                     .wanted_height = least_size(column_).height});
  }

  void show_problem(const std::string& text) { set_note(problem_, text); }

  Batch batch() const {
    std::string steps;
    for (const StepPage& page : pages_) steps += page.text() + ' ';
    return {.filter = steps,
            .input = input_.paths(),
            .output = output_.paths(),
            .overwrite = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(overwrite_)) != FALSE,
            .options = options_.settings().to_string()};
  }

  void reset() {
    options_.show(Settings(batch_controls()));
    for (StepPage& page : pages_) page.reset();
  }

 private:
  std::vector<Step> steps() const {
    std::vector<Step> chosen;
    for (const StepPage& page : pages_) page.add_to(chosen);
    return chosen;
  }

  void add_steps(const std::vector<Step>& steps) {
    constexpr std::size_t kPages = 3;
    GtkWidget* notebook = gtk_notebook_new();
    for (std::size_t i = 0; i < std::max(steps.size(), kPages); ++i) {
      const StepPage& page = pages_.emplace_back(i > 0, i < steps.size() ? &steps[i] : nullptr,
                                                 [this] { preview_.steps_changed(); });
      gtk_notebook_append_page(GTK_NOTEBOOK(notebook), page.widget(),
                               gtk_label_new(translate(i == 0 ? kBatchFilter.label : N_("Then"))));
    }
    append(column_, notebook);
  }

  GtkWidget* column_ = new_column();
  Owned<GtkSizeGroup> labels_{gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)};
  GtkWidget* problem_ = new_note();
  PathEntry input_;
  PathEntry output_;
  GtkWidget* overwrite_;
  SettingsPanel options_;
  // Their widgets' handlers point to them, so they must not move.
  std::deque<StepPage> pages_;
  FilePreview preview_;
};

}  // namespace

Batch ask_batch(const Batch& initial) {
  start_ui();
  const OwnedWindow dialog = new_dialog(translate(kBatchTitle));
  BatchForm form(dialog.get(), initial);
  while (true) {
    if (!run_dialog(dialog.get(), [&] { form.reset(); })) throw Cancelled();
    try {
      check_batch(form.batch());
      return form.batch();
    } catch (const Error& error) {
      form.show_problem(error.what());
    }
  }
}

}  // namespace planish
