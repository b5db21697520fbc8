#include "ui/batch_summary.h"

#include "plugin/common/gobject_ptr.h"
#include "ui/widgets.h"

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

}  // namespace

void show_summary(const BatchSummary& summary) {
  if (summary.failures.empty() && summary.notes.empty()) {
    gimp_message(summary.counts().c_str());
    return;
  }
  start_ui();
  const OwnedWindow dialog(gimp_dialog_new(translate(N_("Batch Results")), "planish", nullptr,
                                           GtkDialogFlags{}, nullptr, nullptr, translate(N_("_OK")),
                                           GTK_RESPONSE_OK, nullptr));
  gimp_window_set_transient(GTK_WINDOW(dialog.get()));
  GtkWidget* text = gtk_text_view_new();
  g_object_set(text, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode", GTK_WRAP_WORD_CHAR,
               "left-margin", kSpacing, "right-margin", kSpacing, "pixels-above-lines", kSpacing,
               nullptr);
  GtkTextBuffer* buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(text));
  gtk_text_buffer_create_tag(buffer, kHeading, "weight", PANGO_WEIGHT_BOLD, nullptr);
  add_section(buffer, N_("These failed"), summary.failures);
  add_section(buffer, N_("Also worth knowing"), summary.notes);

  GtkWidget* scroller = gtk_scrolled_window_new(nullptr, nullptr);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_AUTOMATIC,
                                 GTK_POLICY_AUTOMATIC);
  gtk_widget_set_size_request(scroller, 640, 300);
  gtk_container_add(GTK_CONTAINER(scroller), text);
  GtkWidget* counts = gtk_label_new(summary.counts().c_str());
  g_object_set(counts, "xalign", 0.0, nullptr);
  GtkWidget* column = new_column();
  gtk_container_set_border_width(GTK_CONTAINER(column), kBorder);
  append(column, counts);
  append(column, scroller, true);
  append(gtk_dialog_get_content_area(GTK_DIALOG(dialog.get())), column, true);
  gtk_widget_show_all(column);
  gimp_dialog_run(GIMP_DIALOG(dialog.get()));
}

}  // namespace planish
