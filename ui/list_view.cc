// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/list_view.h"

namespace planish {
namespace {

enum Column { kText, kTooltip, kWeight, kIndent, kTicked, kColumns };

using OwnedPath = std::unique_ptr<GtkTreePath, decltype(&gtk_tree_path_free)>;

gboolean is_selectable(GtkTreeSelection* /*selection*/, GtkTreeModel* model, GtkTreePath* path,
                       gboolean /*is_selected*/, gpointer /*data*/) {
  GtkTreeIter row;
  gint weight = 0;
  if (gtk_tree_model_get_iter(model, &row, path) != FALSE)
    gtk_tree_model_get(model, &row, kWeight, &weight, -1);
  return weight != PANGO_WEIGHT_BOLD ? TRUE : FALSE;
}

#if GTK_MAJOR_VERSION < 3
// GIMP 2.10's Dark theme gives the selected row of a focused list the colour of its text.
void keep_selection_legible(GtkWidget* view) {
  const GtkStyle* style = gtk_widget_get_style(view);
  if (gdk_color_equal(&style->text[GTK_STATE_SELECTED], &style->base[GTK_STATE_SELECTED]) != FALSE)
    gtk_widget_modify_base(view, GTK_STATE_SELECTED, &style->bg[GTK_STATE_SELECTED]);
}
#endif

}  // namespace

ListView::ListView(int least_height, std::function<void(int)> ticked)
    : store_(gtk_list_store_new(kColumns, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_INT, G_TYPE_INT,
                                G_TYPE_BOOLEAN)),
      scroller_(GTK_WIDGET(g_object_ref_sink(gtk_scrolled_window_new(nullptr, nullptr)))),
      view_(GTK_TREE_VIEW(gtk_tree_view_new_with_model(GTK_TREE_MODEL(store_.get())))) {
  g_object_set(view_, "headers-visible", FALSE, "enable-search", FALSE, "tooltip-column", kTooltip,
               nullptr);
#if GTK_MAJOR_VERSION < 3
  on_signal(view_, "realize", [this] { keep_selection_legible(rows_widget()); });
#endif
  if (ticked) {
    GtkCellRenderer* box = gtk_cell_renderer_toggle_new();
    gtk_tree_view_insert_column_with_attributes(view_, -1, nullptr, box, "active", kTicked,
                                                nullptr);
    on_text(box, "toggled",
            [ticked = std::move(ticked)](const char* path) { ticked(std::stoi(path)); });
  }
  GtkCellRenderer* text = gtk_cell_renderer_text_new();
  g_object_set(text, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, nullptr);
  gtk_tree_view_insert_column_with_attributes(view_, -1, nullptr, text, "text", kText, "weight",
                                              kWeight, "xpad", kIndent, nullptr);
  GtkTreeSelection* selection = gtk_tree_view_get_selection(view_);
  gtk_tree_selection_set_mode(selection, GTK_SELECTION_BROWSE);
  gtk_tree_selection_set_select_function(selection, is_selectable, nullptr, nullptr);
  on_signal(selection, "changed", [this] {
    if (!is_quiet_) moved();
  });

  g_object_set(widget(), "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
               GTK_POLICY_AUTOMATIC, "shadow-type", GTK_SHADOW_IN, "height-request", least_height,
               nullptr);
  gtk_container_add(GTK_CONTAINER(widget()), rows_widget());
  gtk_widget_show_all(widget());
}

// The handlers point to this object, so the widgets must not outlive it.
ListView::~ListView() {
  is_quiet_ = true;
  gtk_widget_destroy(widget());
}

// Rows are changed in place, as GTK may be in the middle of a click on one.
void ListView::show(const std::vector<Row>& rows, int selected) {
  is_quiet_ = true;
  GtkTreeModel* model = GTK_TREE_MODEL(store_.get());
  GtkTreeIter at;
  bool exists = gtk_tree_model_get_iter_first(model, &at) != FALSE;
  for (const Row& row : rows) {
    if (!exists) gtk_list_store_append(store_.get(), &at);
    const std::string tooltip = take_string(g_markup_escape_text(row.tooltip.c_str(), -1));
    gtk_list_store_set(store_.get(), &at, kText, row.text.c_str(), kTooltip,
                       tooltip.empty() ? nullptr : tooltip.c_str(), kWeight,
                       row.is_heading ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, kIndent,
                       rows.front().is_heading && !row.is_heading ? kBorder : 2, kTicked,
                       gboolean{row.is_ticked}, -1);
    exists = gtk_tree_model_iter_next(model, &at) != FALSE;
  }
  while (exists) exists = gtk_list_store_remove(store_.get(), &at) != FALSE;
  if (selected >= 0 && selected != this->selected()) {
    const OwnedPath path(gtk_tree_path_new_from_indices(selected, -1), gtk_tree_path_free);
    gtk_tree_view_set_cursor(view_, path.get(), nullptr, FALSE);
  }
  is_quiet_ = false;
}

int ListView::selected() const {
  GtkTreeModel* model = nullptr;
  GtkTreeIter row;
  if (gtk_tree_selection_get_selected(gtk_tree_view_get_selection(view_), &model, &row) == FALSE)
    return -1;
  return *gtk_tree_path_get_indices(
      OwnedPath(gtk_tree_model_get_path(model, &row), gtk_tree_path_free).get());
}

}  // namespace planish
