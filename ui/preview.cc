#include "ui/preview.h"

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

Preview::Preview(DrawableRef drawable, std::vector<Step> steps)
    : column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      steps_(std::move(steps)),
      worker_(drawable),
      view_(size_of(drawable),
            selected_area(drawable).empty() ? size_of(drawable) : selected_area(drawable),
            [this] { request(); }),
      ticker_(kPollMilliseconds, [this] { take_news(); }) {
  // It keeps to one line, so that a new remark does not resize the view and start the work again.
  gtk_label_set_ellipsize(GTK_LABEL(remark_), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(remark_), 1);
  g_object_set(remark_, "xalign", 0.0, nullptr);
  append(widget(), view_.widget(), true);
  append(widget(), new_controls());
  append(widget(), remark_);
  gtk_widget_show_all(widget());
  // Noise and dots can only be judged pixel for pixel, and the rest only as a whole.
  if (steps_.front().filter->group == Group::kCleanUp) view_.set_zoom(kFullSize);
  request();
}

Preview::~Preview() {
  gtk_widget_destroy(widget());
}

void Preview::show(std::vector<Step> steps) {
  steps_ = std::move(steps);
  request();
}

GtkWidget* Preview::new_controls() {
  for (const double zoom : PictureView::kZooms) {
    const std::string label = zoom == 0 ? message("Fit") : to_text(100 * zoom) + "%";
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(zoom_), label.c_str());
  }
  on_signal(zoom_, "changed", [this] { view_.set_zoom(gtk_combo_box_get_active(zoom_)); });
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(zoom_), translate(N_("You can also zoom with the wheel, and drag the image")));

  GtkWidget* split = gtk_check_button_new_with_mnemonic(translate(N_("_Before and after")));
  on_signal(split, "toggled", [this, split] {
    view_.set_split(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(split)) != FALSE);
  });
  GtkWidget* label = gtk_label_new_with_mnemonic(translate(N_("_Zoom")));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), GTK_WIDGET(zoom_));

  GtkWidget* row = new_row();
  append(row, label);
  append(row, GTK_WIDGET(zoom_));
  append(row, split);
  gtk_box_pack_end(GTK_BOX(row), progress_, FALSE, FALSE, 0);
  return row;
}

void Preview::request() {
  gtk_combo_box_set_active(zoom_, view_.zoom());
  worker_.ask(steps_, view_.cutout());
}

void Preview::take_news() {
  PreviewNews news = worker_.take_news();
  if (news.frame) view_.show(std::move(*news.frame));
  const std::string percent = std::to_string(static_cast<int>(100 * news.done));
  set_text(progress_, news.done < 1 ? message("Updating: {0}%", {percent}) : "");
  if (set_text(remark_, news.remark)) gtk_widget_set_tooltip_text(remark_, news.remark.c_str());
}

}  // namespace planish
