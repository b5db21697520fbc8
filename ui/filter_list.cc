// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/filter_list.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/menu.h"
#include "ui/dialog.h"

namespace planish {
namespace {

// Each word must start one in `text`; accents and case do not count.
bool mentions(const std::string& text, const char* words) {
  return g_str_match_string(words, text.c_str(), TRUE) != FALSE;
}

// In English too, in which tutorials name them.
std::string titles_of(const Filter& filter) {
  return std::string(translate(filter.title)) + ' ' + filter.title + ' ' + filter.name;
}

std::string words_on(const Filter& filter) {
  return titles_of(filter) + ' ' + translate(filter.description) + ' ' + filter.description;
}

}  // namespace

FilterList::FilterList(std::function<void(const Filter&)> chosen)
    : chosen_(std::move(chosen)),
      add_(new_button(N_("_Add as a Step"), [this] { choose(); })),
      list_(/*least_height=*/80) {
  GtkWidget* label = gtk_label_new_with_mnemonic(translate(N_("_Search")));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry_);
  GtkWidget* row = new_row();
  append(row, label);
  append(row, entry_, true);
  append(column_, row);
  append(column_, list_.widget(), true);
  append(column_, add_);
  gtk_widget_set_size_request(column_, 250, -1);
  gtk_widget_show_all(column_);

  keep_enter(entry_);
  keep_enter(list_.rows_widget());
  on_signal(entry_, "changed", [this] { search(); });
  on_signal(entry_, "activate", [this] { choose(); });
  on_signal(list_.rows_widget(), "row-activated", [this] { choose(); });
  search();
}

void FilterList::search() {
  const char* words = gtk_entry_get_text(GTK_ENTRY(entry_));
  std::vector<const Filter*> filters = catalogue();
  // A step has no mask.
  std::erase_if(filters, [&](const Filter* filter) {
    return filter->takes_mask || !mentions(words_on(*filter), words);
  });
  std::ranges::stable_sort(filters, {}, &Filter::group);

  std::vector<ListView::Row> rows;
  listed_.clear();
  for (const Filter* filter : filters) {
    if (listed_.empty() || listed_.back()->group != filter->group) {
      rows.push_back({.text = title_of(filter->group), .is_heading = true});
      listed_.push_back(nullptr);
    }
    rows.push_back({translate(filter->title), translate(filter->description)});
    listed_.push_back(filter);
  }
  const auto named = std::ranges::find_if(listed_, [&](const Filter* filter) {
    return filter != nullptr && mentions(titles_of(*filter), words);
  });
  list_.show(rows, rows.empty() ? -1 : named != listed_.end() ? named - listed_.begin() : 1);
  gtk_widget_set_sensitive(add_, rows.empty() ? FALSE : TRUE);
}

void FilterList::choose() {
  const int row = list_.selected();
  if (row < 0 || listed_[row] == nullptr) return;
  chosen_(*listed_[row]);
  gtk_entry_set_text(GTK_ENTRY(entry_), "");
}

}  // namespace planish
