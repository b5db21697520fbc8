// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/batch_dialog.h"

#include "plugin/procedures/recipe.h"
#include "ui/chain_editor.h"
#include "ui/dialog.h"
#include "ui/file_list.h"
#include "ui/file_preview.h"
#include "ui/filter_list.h"
#include "ui/help.h"
#include "ui/path_entry.h"

namespace planish {
namespace {

constexpr guint kTypingPause = 200;

class BatchForm {
 public:
  BatchForm(GtkWidget* dialog, const Batch& initial, const Recipe& recipe)
      : input_(kBatchInput, initial.input, /*takes_files=*/true),
        output_(kBatchOutput, initial.output, /*takes_files=*/false),
        options_(Settings::parse(batch_controls(), initial.options), [](const Settings&) {}),
        editor_(chain_of(recipe.steps)),
        filters_([this](const Filter& filter) { add(filter); }),
        preview_(dialog),
        ticker_(kTypingPause, [this] { watch(); }) {
    gtk_widget_set_tooltip_text(overwrite_, translate(kBatchOverwrite.tooltip));
    set_ticked(overwrite_, initial.overwrite);
    gtk_widget_set_tooltip_text(
        automatic_, translate(N_("Give each image what Planish suggests for it. The steps shown "
                                 "are those of the one in the preview.")));
    on_signal(automatic_, "toggled", [this] { switch_mode(); });
    editor_.changed = [this] {
      if (preview_.preview() != nullptr) editor_.show_in(*preview_.preview());
    };
    set_ticked(automatic_, recipe.is_automatic);

    GtkWidget* controls = new_column();
    append(controls, automatic_);
    append(controls, editor_.widget(), true);
    append(controls, problem_.widget());
    append(controls, new_help_button(dialog, "batch"));
    gtk_widget_show_all(controls);
    GtkWidget* side = new_side();
    lay_out(dialog, {.side = side,
                     .preview = preview_.widget(),
                     .controls = controls,
                     .wanted_height = ChainEditor::kWantedHeight,
                     .first = input_.widget()});
  }

  // It goes when anything is changed.
  void show_problem(const std::string& text) {
    problem_.set(text);
    refused_ = batch();
  }

  Batch batch() const {
    return {
        .filter = is_ticked(automatic_) ? Recipe::kAutomatic : to_string(steps_of(editor_.chain())),
        .input = input_.paths(),
        .output = output_.paths(),
        .overwrite = is_ticked(overwrite_),
        .options = options_.settings().to_string()};
  }

  void reset() {
    options_.show(Settings(batch_controls()));
    set_ticked(automatic_, false);
    editor_.show(chain_of(parse_steps(Batch().filter, "")));
  }

 private:
  GtkWidget* new_side() {
    GtkWidget* files = new_column();
    append(files, input_.widget());
    append(files, output_.widget());
    append(files, files_.widget(), true);
    append(files, overwrite_);
    append(files, options_.widget());
    GtkWidget* notebook = gtk_notebook_new();
    for (GtkWidget* page : {files, filters_.widget()})
      gtk_container_set_border_width(GTK_CONTAINER(page), kSpacing);
    gtk_notebook_append_page(GTK_NOTEBOOK(notebook), new_scroller(files),
                             gtk_label_new_with_mnemonic(translate(N_("F_iles"))));
    gtk_notebook_append_page(GTK_NOTEBOOK(notebook), filters_.widget(),
                             gtk_label_new_with_mnemonic(translate(N_("_Filters"))));
    gtk_widget_show_all(notebook);
    return notebook;
  }

  void add(const Filter& filter) {
    set_ticked(automatic_, false);
    editor_.add(filter);
  }

  void switch_mode() {
    const bool is_automatic = is_ticked(automatic_);
    if (is_automatic) own_chain_ = editor_.chain();
    editor_.show(is_automatic ? chain_of(preview_.suggestion().steps) : own_chain_);
    gtk_widget_set_sensitive(editor_.widget(), is_automatic ? FALSE : TRUE);
  }

  void watch() {
    if (batch() != refused_) problem_.set("");
    files_.watch(batch());
    if (!preview_.load(files_.selected_path(), editor_.request())) return;
    if (is_ticked(automatic_)) editor_.show(chain_of(preview_.suggestion().steps));
    editor_.changed();
  }

  PathEntry input_;
  PathEntry output_;
  FileList files_;
  GtkWidget* overwrite_ = gtk_check_button_new_with_label(translate(kBatchOverwrite.label));
  SettingsPanel options_;
  GtkWidget* automatic_ =
      gtk_check_button_new_with_mnemonic(translate(N_("Choose the steps for each i_mage")));
  // Put aside while that is ticked.
  Chain own_chain_;
  ChainEditor editor_;
  FilterList filters_;
  FilePreview preview_;
  Warning problem_;
  Batch refused_;
  Ticker ticker_;
};

}  // namespace

Batch ask_batch(const Batch& initial) {
  start_ui();
  const OwnedWindow dialog = new_dialog(translate(kBatchTitle));
  BatchForm form(dialog.get(), initial, Recipe::parse(initial.filter, initial.settings));
  while (true) {
    if (!run_dialog(dialog.get(), [&] { form.reset(); })) throw Cancelled();
    try {
      if (form.batch().filter.empty()) throw Error(message("Add a step, or switch one on."));
      check_batch(form.batch());
      return form.batch();
    } catch (const Error& error) {
      form.show_problem(error.what());
    }
  }
}

}  // namespace planish
