// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/chain_editor.h"

#include <utility>

#include "ui/dialog.h"

namespace planish {

ChainEditor::ChainEditor(Chain initial, Chain last_used, Measure measure)
    : measure_(std::move(measure)),
      presets_(chain_, std::move(last_used), [this](Chain chain) { show(std::move(chain)); }),
      list_(/*least_height=*/100, [this](int row) { toggle(row); }),
      up_(new_button(N_("_Up"), [this] { move(-1); })),
      down_(new_button(N_("_Down"), [this] { move(1); })),
      remove_(new_button(N_("Remo_ve"), [this] { remove(); })) {
  GtkWidget* label = new_heading();
  gtk_label_set_text_with_mnemonic(GTK_LABEL(label), translate(N_("S_teps")));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), list_.rows_widget());
  GtkWidget* buttons = new_row();
  append(buttons, label, true);
  for (GtkWidget* button : {up_, down_, remove_}) append(buttons, button);

  append(settings_, note_);
  append(column_, presets_.widget());
  append(column_, buttons);
  append(column_, list_.widget());
  append(column_, new_scroller(settings_), true);
  // So that the preview keeps its size from one step to the next.
  gtk_widget_set_size_request(column_, 400, -1);
  gtk_widget_show_all(column_);
  list_.moved = [this] { show_settings(); };
  show(std::move(initial));
}

void ChainEditor::show(Chain chain) {
  chain_ = std::move(chain);
  relist(chain_.empty() ? -1 : 0);
}

void ChainEditor::add(const Filter& filter) {
  chain_.push_back({{&filter, Settings(filter.controls)}});
  relist(std::ssize(chain_) - 1);
}

PreviewRequest ChainEditor::request() const {
  PreviewRequest request = {.remarked = chain_.size()};
  for (int n = 0; n < std::ssize(chain_); ++n) {
    if (!chain_[n].is_on) continue;
    request.steps.push_back(chain_[n].step);
    if (n != list_.selected() || !panel_) continue;
    request.remarked = request.steps.size() - 1;
    if (const Choice* view = panel_->looked_at()) {
      request.steps.back().settings = panel_->previewed();
      request.tints_mask = view->is_mask;
      break;
    }
  }
  return request;
}

void ChainEditor::show_in(Preview& preview) {
  preview.show(request());
  preview.view().set_marker(panel_ ? panel_->previewed().place() : Place());
  preview.view().picked = [this](Place place) {
    if (panel_) panel_->point_at(place);
  };
}

void ChainEditor::move(int by) {
  const int row = list_.selected();
  std::swap(chain_.at(row), chain_.at(row + by));
  relist(row + by);
}

void ChainEditor::remove() {
  const int row = list_.selected();
  chain_.erase(chain_.begin() + row);
  relist(std::min<int>(row, std::ssize(chain_) - 1));
}

void ChainEditor::toggle(int row) {
  chain_.at(row).is_on = !chain_.at(row).is_on;
  relist(row);
}

void ChainEditor::relist(int selected) {
  std::vector<ListView::Row> rows;
  for (const auto& [step, is_on] : chain_) {
    rows.push_back({.text = std::to_string(rows.size() + 1) + ". " + translate(step.filter->title),
                    .is_ticked = is_on});
  }
  list_.show(rows, selected);
  presets_.chain_changed();
  show_settings();
}

void ChainEditor::show_settings() {
  const int row = list_.selected();
  gtk_widget_set_sensitive(up_, row > 0);
  gtk_widget_set_sensitive(down_, row >= 0 && row + 1 < std::ssize(chain_));
  gtk_widget_set_sensitive(remove_, row >= 0);
  panel_.reset();
  set_note(note_,
           chain_.empty() ? message("There are no steps yet. Add a filter from the list.") : "");
  if (row >= 0) {
    const Step& step = chain_[row].step;
    if (std::ranges::any_of(step.filter->controls.parameters(), &Parameter::is_place))
      set_note(note_, message("Click in the preview to pick the point."));
    panel_ = std::make_unique<SettingsPanel>(step.settings, [this, row](const Settings& settings) {
      if (std::exchange(chain_[row].step.settings, settings) != settings) presets_.chain_changed();
      changed();
    });
    if (measure_ && step.filter->measurer != nullptr)
      panel_->offer_measuring([this, filter = step.filter] { return measure_(*filter); });
    append(settings_, panel_->widget());
  }
  changed();
}

}  // namespace planish
