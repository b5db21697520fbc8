#include "ui/widgets.h"

#include <algorithm>
#include <cmath>

namespace planish {
namespace {

constexpr gint kResetResponse = 1;

using Handler = std::function<void()>;

template <class Action>
void guarded(const Action& action) {
  try {
    action();
  } catch (...) {
    gimp_message(describe_current_exception().c_str());
  }
}

// `call` gets a copy of `handler` as its last argument.
template <class Function>
void connect(gpointer instance, const char* signal, GCallback call, Function handler) {
  g_signal_connect_data(
      instance, signal, call, new Function(std::move(handler)),
      [](gpointer data, GClosure*) { delete static_cast<Function*>(data); }, GConnectFlags{});
}

}  // namespace

void on_signal(gpointer instance, const char* signal, std::function<void()> handler) {
  const auto call = +[](gpointer, Handler* own) { guarded(*own); };
  connect(instance, signal, G_CALLBACK(call), std::move(handler));
}

void on_event(GtkWidget* widget, const char* signal, std::function<bool(const GdkEvent&)> handler) {
  const auto call = +[](gpointer, GdkEvent* event, decltype(handler)* own) -> gboolean {
    bool is_done = false;
    guarded([&] { is_done = (*own)(*event); });
    return is_done ? TRUE : FALSE;
  };
  connect(widget, signal, G_CALLBACK(call), std::move(handler));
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

OwnedWindow new_dialog(const char* title) {
  OwnedWindow dialog(gimp_dialog_new(title, "planish", nullptr, GtkDialogFlags{}, nullptr, nullptr,
                                     translate(N_("_Reset")), kResetResponse,
                                     translate(N_("_Cancel")), GTK_RESPONSE_CANCEL,
                                     translate(N_("_OK")), GTK_RESPONSE_OK, nullptr));
  gimp_window_set_transient(GTK_WINDOW(dialog.get()));
  return dialog;
}

bool run_dialog(GtkWidget* dialog, const std::function<void()>& reset) {
  gint response = 0;
  while ((response = gimp_dialog_run(GIMP_DIALOG(dialog))) == kResetResponse) reset();
  return response == GTK_RESPONSE_OK;
}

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

GtkWidget* new_warning(const std::string& text) {
  GtkWidget* row = new_row();
  GtkWidget* note = new_note();
  set_note(note, text);
  append(row, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_DND));
  append(row, note, true);
  gtk_widget_show_all(row);
  return row;
}

void append(GtkWidget* box, GtkWidget* child, bool expand) {
  gtk_box_pack_start(GTK_BOX(box), child, expand, expand, 0);
}

GtkWidget* labelled(const char* label, GtkWidget* control, GtkSizeGroup* labels) {
  GtkWidget* text = gtk_label_new(label);
  g_object_set(text, "xalign", 0.0, nullptr);
  gtk_size_group_add_widget(labels, text);
  GtkWidget* row = new_row();
  append(row, text);
  append(row, control, true);
  return row;
}

void lay_out(GtkWidget* dialog, GtkWidget* preview, GtkWidget* controls) {
  GtkWidget* row = new_row();
  gtk_box_set_spacing(GTK_BOX(row), kBorder);
  gtk_container_set_border_width(GTK_CONTAINER(row), kBorder);
  append(row, preview, true);
  append(row, controls);
  append(gtk_dialog_get_content_area(GTK_DIALOG(dialog)), row, true);
  gtk_widget_show(row);
  on_signal(dialog, "show", [dialog, controls] {
    gtk_window_set_focus(GTK_WINDOW(dialog), nullptr);
    gtk_widget_child_focus(controls, GTK_DIR_TAB_FORWARD);
  });
}

#if GTK_MAJOR_VERSION >= 3

void start_ui() {
  gimp_ui_init("planish");
}

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler) {
  const auto call = +[](gpointer, cairo_t* cairo, decltype(handler)* own) -> gboolean {
    guarded([&] { (*own)(cairo); });
    return TRUE;
  };
  connect(widget, "draw", G_CALLBACK(call), std::move(handler));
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
