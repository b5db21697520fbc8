// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/preview.h"

#include <gdk/gdkkeysyms.h>

namespace planish {
namespace {

constexpr guint kPollMilliseconds = 25;

constexpr int kFullSize = 3;
static_assert(PictureView::kZooms[kFullSize] == 1);

// Returns whether it is new.
bool set_text(GtkWidget* label, const std::string& text) {
  if (text == gtk_label_get_text(GTK_LABEL(label))) return false;
  gtk_label_set_text(GTK_LABEL(label), text.c_str());
  return true;
}

}  // namespace

Preview::Preview(GtkWidget* dialog, DrawableRef drawable, PreviewRequest wanted)
    : column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      dialog_(dialog),
      wanted_(std::move(wanted)),
      worker_(drawable),
      view_(size_of(drawable),
            selected_area(drawable).empty() ? size_of(drawable) : selected_area(drawable),
            [this] { request(); }),
      ticker_(kPollMilliseconds, [this] { take_news(); }) {
  for (const char* signal : {"key-press-event", "key-release-event"}) {
    handlers_.push_back(
        on_event(dialog, signal, [this](const GdkEvent& event) { return take_key(event.key); }));
  }
  // The key may be let go in another window.
  handlers_.push_back(on_event(dialog, "focus-out-event", [this](const GdkEvent&) {
    view_.set_original(false);
    return false;
  }));
  append(widget(), view_.widget(), true);
  append(widget(), new_controls());
  append(widget(), remark_);
  gtk_widget_show_all(widget());
  // Noise and dots can only be judged pixel for pixel, and the rest only as a whole.
  if (!wanted_.steps.empty() && wanted_.steps.front().filter->group == Group::kCleanUp)
    view_.set_zoom(kFullSize);
  request();
}

Preview::~Preview() {
  for (const gulong handler : handlers_) g_signal_handler_disconnect(dialog_, handler);
  gtk_widget_destroy(widget());
}

void Preview::show(PreviewRequest wanted) {
  wanted_ = std::move(wanted);
  request();
}

GtkWidget* Preview::new_controls() {
  for (const double zoom : PictureView::kZooms) {
    const std::string label = zoom == 0 ? message("Fit") : to_text(100 * zoom) + "%";
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(zoom_), label.c_str());
  }
  on_signal(zoom_, "changed", [this] { view_.set_zoom(gtk_combo_box_get_active(zoom_)); });
  gtk_widget_set_tooltip_text(GTK_WIDGET(zoom_),
                              translate(N_("You can also zoom with the wheel and drag the image, "
                                           "or press F6 and then the arrows, + and -")));

  GtkWidget* split = gtk_check_button_new_with_mnemonic(translate(N_("_Before and after")));
  on_signal(split, "toggled", [this, split] { view_.set_split(is_ticked(split)); });
  GtkWidget* original = gtk_button_new_with_label(translate(N_("Original")));
  gtk_widget_set_tooltip_text(original,
                              translate(N_("Hold down this button, or F2, to see the original")));
  gtk_widget_set_can_focus(original, FALSE);
  on_signal(original, "pressed", [this] { view_.set_original(true); });
  on_signal(original, "released", [this] { view_.set_original(false); });
  GtkWidget* label = gtk_label_new_with_mnemonic(translate(N_("_Zoom")));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), GTK_WIDGET(zoom_));

  GtkWidget* row = new_row();
  append(row, label);
  append(row, GTK_WIDGET(zoom_));
  append(row, split);
  append(row, original);
  g_object_set(progress_, "xalign", 1.0, nullptr);
  append(row, progress_, true);
  return row;
}

bool Preview::take_key(const GdkEventKey& key) {
  if (key.keyval == GDK_KEY_F2) view_.set_original(key.type == GDK_KEY_PRESS);
  if (key.keyval == GDK_KEY_F6) gtk_widget_grab_focus(view_.widget());
  return key.keyval == GDK_KEY_F2 || key.keyval == GDK_KEY_F6;
}

void Preview::request() {
  gtk_combo_box_set_active(zoom_, view_.zoom());
  worker_.ask(wanted_, view_.cutout());
}

void Preview::take_news() {
  PreviewNews news = worker_.take_news();
  if (news.frame) view_.show(std::move(*news.frame));
  const std::string percent = std::to_string(static_cast<int>(100 * news.done));
  set_text(progress_, news.done >= 1 ? ""
                      : news.step > 0
                          ? message("Step {0}: {1}%", {std::to_string(news.step), percent})
                          : message("Updating: {0}%", {percent}));
  if (set_text(remark_, news.remark)) gtk_widget_set_tooltip_text(remark_, news.remark.c_str());
}

}  // namespace planish
