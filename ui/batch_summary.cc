// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/batch_summary.h"

#include "plugin/batch/image_files.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"
#include "ui/help.h"

namespace planish {
namespace {

constexpr const char* kHeading = "heading";

void add_section(GtkTextBuffer* buffer, const char* heading,
                 const std::vector<std::string>& lines) {
  if (lines.empty()) return;
  GtkTextIter end;
  gtk_text_buffer_get_end_iter(buffer, &end);
  gtk_text_buffer_insert_with_tags_by_name(buffer, &end, (message(heading) + "\n").c_str(), -1,
                                           kHeading, nullptr);
  for (const std::string& line : lines) {
    const std::string valid = take_string(g_utf8_make_valid(line.c_str(), -1));
    gtk_text_buffer_insert(buffer, &end, (valid + "\n").c_str(), -1);
  }
}

GtkWidget* new_details(const BatchSummary& summary) {
  GtkWidget* text = gtk_text_view_new();
  g_object_set(text, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode", GTK_WRAP_WORD_CHAR,
               "left-margin", kSpacing, "right-margin", kSpacing, "pixels-above-lines", kSpacing,
               nullptr);
  GtkTextBuffer* buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(text));
  gtk_text_buffer_create_tag(buffer, kHeading, "weight", PANGO_WEIGHT_BOLD, nullptr);
  add_section(buffer, N_("These failed"), summary.failures);
  add_section(buffer, N_("Notes"), summary.notes);

  GtkWidget* scroller = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_AUTOMATIC,
                                 GTK_POLICY_AUTOMATIC);
  gtk_widget_set_size_request(scroller, 640, 300);
  gtk_container_add(GTK_CONTAINER(scroller), text);
  return scroller;
}

void open_in_gimp(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const ImageRef image = load_image(absolute(path));
    gimp_image_clean_all(image);
    gimp_display_new(image);
  }
}

GtkWidget* new_offers(GtkWidget* dialog, const BatchSummary& summary, const std::string& folder) {
  // More would bury GIMP in windows.
  constexpr std::size_t kMostToOpen = 12;
  GtkWidget* row = new_row();
  append(row, new_button(N_("Show the _Folder"), [folder] { open_outside(folder); }));
  if (summary.results.size() > kMostToOpen) return row;
  append(row, new_button(N_("Open in _GIMP"), [dialog, &summary] {
           open_in_gimp(summary.results);
           gtk_dialog_response(GTK_DIALOG(dialog), GTK_RESPONSE_OK);
         }));
  return row;
}

}  // namespace

void show_summary(const BatchSummary& summary, const std::string& output_folder) {
  if (gimp_display_name() == nullptr) {
    gimp_message(summary.text().c_str());
    return;
  }
  start_ui();
  const OwnedWindow dialog(gimp_dialog_new(translate(N_("Batch Results")), "planish", nullptr,
                                           GtkDialogFlags{}, nullptr, nullptr, translate(N_("_OK")),
                                           GTK_RESPONSE_OK, nullptr));
  gimp_window_set_transient(GTK_WINDOW(dialog.get()));
  GtkWidget* counts = gtk_label_new(summary.counts().c_str());
  g_object_set(counts, "xalign", 0.0, nullptr);
  GtkWidget* column = new_column();
  gtk_container_set_border_width(GTK_CONTAINER(column), kBorder);
  append(column, counts);
  if (!summary.failures.empty() || !summary.notes.empty())
    append(column, new_details(summary), true);
  if (!summary.results.empty()) append(column, new_offers(dialog.get(), summary, output_folder));
  append(gtk_dialog_get_content_area(GTK_DIALOG(dialog.get())), column, true);
  gtk_widget_show_all(column);
  gtk_widget_grab_focus(
      gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog.get()), GTK_RESPONSE_OK));
  gimp_dialog_run(GIMP_DIALOG(dialog.get()));
}

}  // namespace planish
