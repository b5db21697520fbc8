// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/chain_dialog.h"

#include "filters/settings/editing.h"
#include "ui/chain_editor.h"
#include "ui/dialog.h"
#include "ui/filter_list.h"
#include "ui/help.h"

namespace planish {
namespace {

Chain last_used(const std::string& text) {
  try {
    std::vector<Step> steps = parse_steps(text, "");
    for (Step& step : steps) step.settings = for_a_new_picture(step.settings);
    return chain_of(steps);
  } catch (const Error&) {
    // Nothing has been used yet, or only by a later version.
    return {};
  }
}

ChainEditor::Measure measuring_in(DrawableRef drawable) {
  const Rect area = selected_area(drawable);
  if (area.empty()) return {};
  return [=](const Filter& filter) { return measure_drawable(filter.name, drawable, area); };
}

class ChainForm {
 public:
  ChainForm(GtkWidget* dialog, const ChainCall& last, const std::vector<DrawableRef>& drawables,
            DrawableRef shown, const std::optional<std::string>& obstacle)
      : dialog_(dialog),
        suggestion_(suggest_for(pixels_of(shown).get())),
        obstacle_(obstacle.value_or("")),
        pixels_warning_(pixels_warning(drawables)),
        wants_effects_(last.is_editable),
        editor_(chain_of(suggestion_.steps), last_used(last.steps), measuring_in(shown)),
        filters_([this](const Filter& filter) { editor_.add(filter); }),
        preview_(dialog, shown, editor_.request()) {
    GtkWidget* middle = new_column();
    append(middle, new_heading(suggestion_.words));
    append(
        middle,
        new_line(message(suggestion_.steps.empty()
                             ? N_("You can still add any filter.")
                             : N_("The suggested steps have been added. Reset restores them."))));
    append(middle, preview_.widget(), true);
    gtk_widget_show_all(middle);

    GtkWidget* footer = new_help_button(dialog, "dialogs");
    if (obstacle) append(footer, new_editable_check());
    append(editor_.widget(), warning_.widget());
    append(editor_.widget(), footer);
    editor_.changed = [this] { follow(); };
    follow();
    lay_out(dialog,
            {.side = filters_.widget(),
             .preview = middle,
             .controls = editor_.widget(),
             .wanted_height = ChainEditor::kWantedHeight,
             .first = suggestion_.steps.empty() ? filters_.widget() : editor_.list_widget()});
  }

  ChainCall call() const { return {to_string(steps_of(editor_.chain())), wants_effects_}; }

  void reset() { editor_.show(chain_of(suggestion_.steps)); }

 private:
  bool makes_effects() const { return wants_effects_ && obstacle_.empty(); }

  GtkWidget* new_editable_check() {
    GtkWidget* check = gtk_check_button_new_with_mnemonic(translate(kEditable.label));
    gtk_widget_set_tooltip_text(check, translate(kEditable.tooltip));
    gtk_widget_set_sensitive(check, obstacle_.empty() ? TRUE : FALSE);
    set_ticked(check, makes_effects());
    on_signal(check, "toggled", [this, check] {
      wants_effects_ = is_ticked(check);
      follow();
    });
    gtk_widget_show(check);
    return check;
  }

  void follow() {
    editor_.show_in(preview_);
    const char* gap = obstacle_.empty() || pixels_warning_.empty() ? "" : "\n";
    warning_.set(makes_effects() ? "" : obstacle_ + gap + pixels_warning_);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog_), GTK_RESPONSE_OK,
                                      steps_of(editor_.chain()).empty() ? FALSE : TRUE);
  }

  GtkWidget* dialog_;
  Suggestion suggestion_;
  std::string obstacle_;
  std::string pixels_warning_;
  bool wants_effects_;
  ChainEditor editor_;
  FilterList filters_;
  Preview preview_;
  Warning warning_;
};

}  // namespace

ChainCall ask_chain(const ChainCall& last, const std::vector<DrawableRef>& drawables,
                    const std::optional<std::string>& obstacle) {
  start_ui();
  const OwnedWindow dialog = new_dialog(kChainTitle);
  const WithEffects shown(drawables.front());
  ChainForm form(dialog.get(), last, drawables, shown.get(), obstacle);
  if (!run_dialog(dialog.get(), [&] { form.reset(); })) throw Cancelled();
  return form.call();
}

}  // namespace planish
