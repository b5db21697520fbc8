// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/widgets.h"

#include <algorithm>
#include <cmath>

namespace planish {
namespace {

using Handler = std::function<void()>;

template <class Action>
void guarded(const Action& action) {
  try {
    action();
  } catch (...) {
    gimp_message(describe_current_exception().c_str());
  }
}

// `call` gets a copy of `handler` as its first argument, and may ignore the signal's own.
template <class Function>
gulong connect(gpointer instance, const char* signal, GCallback call, Function handler) {
  return g_signal_connect_data(
      instance, signal, call, new Function(std::move(handler)),
      [](gpointer data, GClosure*) { delete static_cast<Function*>(data); }, G_CONNECT_SWAPPED);
}

}  // namespace

void on_signal(gpointer instance, const char* signal, std::function<void()> handler) {
  const auto call = +[](Handler* own) { guarded(*own); };
  connect(instance, signal, G_CALLBACK(call), std::move(handler));
}

void on_text(gpointer instance, const char* signal, std::function<void(const char*)> handler) {
  const auto call =
      +[](decltype(handler)* own, const char* text) { guarded([&] { (*own)(text); }); };
  connect(instance, signal, G_CALLBACK(call), std::move(handler));
}

gulong on_event(GtkWidget* widget, const char* signal,
                std::function<bool(const GdkEvent&)> handler) {
  const auto call = +[](decltype(handler)* own, GdkEvent* event) -> gboolean {
    bool is_done = false;
    guarded([&] { is_done = (*own)(*event); });
    return is_done ? TRUE : FALSE;
  };
  return connect(widget, signal, G_CALLBACK(call), std::move(handler));
}

Ticker::Ticker(guint milliseconds, std::function<void()> tick)
    : tick_(std::move(tick)),
      source_(g_timeout_add(
          milliseconds,
          [](gpointer own) -> gboolean {
            guarded(*static_cast<Handler*>(own));
            return G_SOURCE_CONTINUE;
          },
          &tick_)) {}

GtkWidget* new_note() {
  GtkWidget* label = gtk_label_new(nullptr);
  gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 40);
  g_object_set(label, "xalign", 0.0, nullptr);
  gtk_widget_set_no_show_all(label, TRUE);
  return label;
}

void set_note(GtkWidget* note, const std::string& text) {
  if (text != gtk_label_get_text(GTK_LABEL(note)))
    gtk_label_set_text(GTK_LABEL(note), text.c_str());
  gtk_widget_set_visible(note, text.empty() ? FALSE : TRUE);
}

Warning::Warning(const std::string& text) : row_(new_row()) {
  append(row_, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_DND));
  append(row_, note_, true);
  gtk_widget_show_all(row_);
  gtk_widget_set_no_show_all(row_, TRUE);
  set(text);
}

void Warning::set(const std::string& text) {
  set_note(note_, text);
  gtk_widget_set_visible(row_, text.empty() ? FALSE : TRUE);
}

GtkWidget* new_line(const std::string& text) {
  GtkWidget* label = gtk_label_new(text.c_str());
  gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
  g_object_set(label, "xalign", 0.0, nullptr);
  return label;
}

GtkWidget* new_heading(const std::string& text) {
  GtkWidget* label = new_line(text);
  gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
  return label;
}

GtkWidget* new_button(const char* label, std::function<void()> clicked) {
  GtkWidget* button = gtk_button_new_with_mnemonic(translate(label));
  on_signal(button, "clicked", std::move(clicked));
  return button;
}

void append(GtkWidget* box, GtkWidget* child, bool expand) {
  gtk_box_pack_start(GTK_BOX(box), child, expand, expand, 0);
}

GtkWidget* labelled(const char* label, GtkWidget* control, GtkSizeGroup* labels) {
  GtkWidget* text = gtk_label_new_with_mnemonic(label);
  gtk_label_set_mnemonic_widget(GTK_LABEL(text), control);
  g_object_set(text, "xalign", 0.0, nullptr);
  gtk_size_group_add_widget(labels, text);
  GtkWidget* row = new_row();
  append(row, text);
  append(row, control, true);
  return row;
}

#if GTK_MAJOR_VERSION >= 3

void start_ui() {
  gimp_ui_init("planish");
}

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler) {
  const auto call = +[](decltype(handler)* own, cairo_t* cairo) -> gboolean {
    guarded([&] { (*own)(cairo); });
    return TRUE;
  };
  connect(widget, "draw", G_CALLBACK(call), std::move(handler));
}

GtkRequisition least_size(GtkWidget* widget) {
  GtkRequisition size;
  gtk_widget_get_preferred_size(widget, &size, nullptr);
  return size;
}

GdkRectangle monitor_area() {
  GdkRectangle area;
  gdk_monitor_get_geometry(gimp_get_monitor_at_pointer(), &area);
  return area;
}

GtkWidget* new_column() {
  return gtk_box_new(GTK_ORIENTATION_VERTICAL, kSpacing);
}

GtkWidget* new_row() {
  return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, kSpacing);
}

GtkWidget* new_slider(const Parameter& parameter, GtkAdjustment* value, GtkSizeGroup* /*labels*/) {
  GtkWidget* scale = gimp_spin_scale_new(value, translate(parameter.label),
                                         parameter.kind == Kind::kReal ? parameter.digits : 0);
  const Range span = parameter.slider_range();
  gimp_spin_scale_set_scale_limits(GIMP_SPIN_SCALE(scale), span.low, span.high);
  gimp_spin_scale_set_gamma(GIMP_SPIN_SCALE(scale), parameter.gamma);
  gimp_spin_scale_set_constrain_drag(GIMP_SPIN_SCALE(scale), parameter.kind == Kind::kInteger);
  gtk_widget_set_size_request(scale, 340, -1);
  return scale;
}

#else

void start_ui() {
  gimp_ui_init("planish", TRUE);
}

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler) {
  on_event(widget, "expose-event", [handler = std::move(handler)](const GdkEvent& event) {
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo(
        gdk_cairo_create(event.expose.window), cairo_destroy);
    handler(cairo.get());
    return true;
  });
}

GtkRequisition least_size(GtkWidget* widget) {
  GtkRequisition size;
  gtk_widget_size_request(widget, &size);
  return size;
}

GdkRectangle monitor_area() {
  GdkScreen* screen = nullptr;
  const gint monitor = gimp_get_monitor_at_pointer(&screen);
  GdkRectangle area;
  gdk_screen_get_monitor_geometry(screen, monitor, &area);
  return area;
}

GtkWidget* new_column() {
  return gtk_vbox_new(FALSE, kSpacing);
}

GtkWidget* new_row() {
  return gtk_hbox_new(FALSE, kSpacing);
}

// GIMP 2.10 keeps its spin scale to itself. The slider here runs from 0 to 1 along the parameter's
// curve, and the entry beside it takes the whole range.
GtkWidget* new_slider(const Parameter& parameter, GtkAdjustment* value, GtkSizeGroup* labels) {
  const int digits = parameter.kind == Kind::kReal ? parameter.digits : 0;
  const Range span = parameter.slider_range();
  const double gamma = parameter.gamma;

  GtkWidget* scale = gtk_hscale_new_with_range(0, 1, 0.01);
  gtk_scale_set_draw_value(GTK_SCALE(scale), FALSE);
  gtk_range_set_round_digits(GTK_RANGE(scale), -1);
  gtk_widget_set_size_request(scale, 160, -1);
  const auto following = std::make_shared<bool>(false);
  const auto follow_value = [=] {
    const double share = (gtk_adjustment_get_value(value) - span.low) / (span.high - span.low);
    *following = true;
    gtk_range_set_value(GTK_RANGE(scale), std::pow(std::clamp(share, 0.0, 1.0), 1 / gamma));
    *following = false;
  };
  follow_value();
  on_signal(value, "value-changed", follow_value);
  on_signal(scale, "value-changed", [=] {
    if (*following) return;
    const double share = std::pow(gtk_range_get_value(GTK_RANGE(scale)), gamma);
    const double steps = std::pow(10, digits);
    gtk_adjustment_set_value(value,
                             std::round(std::lerp(span.low, span.high, share) * steps) / steps);
  });

  GtkWidget* entry = gimp_spin_button_new(value, 1, digits);
  gtk_entry_set_width_chars(GTK_ENTRY(entry), 7);
  GtkWidget* pair = new_row();
  append(pair, scale, true);
  append(pair, entry);
  return labelled(translate(parameter.label), pair, labels);
}

#endif

}  // namespace planish
