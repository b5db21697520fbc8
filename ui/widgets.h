// SPDX-License-Identifier: LGPL-3.0-or-later

// The little that differs between GTK 2 and GTK 3, and signals for lambdas.
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <functional>
#include <memory>

#include "filters/settings/parameter.h"

namespace planish {

inline constexpr int kSpacing = 6;
inline constexpr int kBorder = 12;

struct DestroyWidget {
  void operator()(GtkWidget* widget) const { gtk_widget_destroy(widget); }
};

using OwnedWindow = std::unique_ptr<GtkWidget, DestroyWidget>;

/// Connects a signal that returns nothing. An exception is shown, not thrown into GTK.
void on_signal(gpointer instance, const char* signal, std::function<void()> handler);

/// The same for one whose first argument is text.
void on_text(gpointer instance, const char* signal, std::function<void(const char*)> handler);

/// Connects a signal that passes an event. `handler` returns whether it has dealt with that.
gulong on_event(GtkWidget* widget, const char* signal,
                std::function<bool(const GdkEvent&)> handler);

void on_draw(GtkWidget* widget, std::function<void(cairo_t*)> handler);

/// Calls a function from the main loop, again and again while this exists.
class Ticker {
 public:
  Ticker(guint milliseconds, std::function<void()> tick);
  ~Ticker() { g_source_remove(source_); }
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;

 private:
  std::function<void()> tick_;
  guint source_;
};

void start_ui();

/// A wrapping label, which is hidden while it has nothing to say.
GtkWidget* new_note();
void set_note(GtkWidget* note, const std::string& text);

/// The same with a warning sign beside it.
class Warning {
 public:
  explicit Warning(const std::string& text = "");

  GtkWidget* widget() const { return row_; }
  void set(const std::string& text);

 private:
  GtkWidget* row_;
  GtkWidget* note_ = new_note();
};

/// Both are as wide as there is room for, and end in dots if that is too little.
GtkWidget* new_line(const std::string& text = "");
GtkWidget* new_heading(const std::string& text = "");

/// `label` is in English, with a mnemonic.
GtkWidget* new_button(const char* label, std::function<void()> clicked);

inline bool is_ticked(GtkWidget* check) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(check)) != FALSE;
}

inline void set_ticked(GtkWidget* check, bool is_on) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), is_on ? TRUE : FALSE);
}

GtkWidget* new_column();
GtkWidget* new_row();
void append(GtkWidget* box, GtkWidget* child, bool expand = false);

/// A row of `label` and `control`. The labels of one size group line up.
GtkWidget* labelled(const char* label, GtkWidget* control, GtkSizeGroup* labels);

/// A labelled slider with a number entry, in the host's own style.
GtkWidget* new_slider(const Parameter& parameter, GtkAdjustment* value, GtkSizeGroup* labels);

/// The least room that it needs.
GtkRequisition least_size(GtkWidget* widget);

/// Of the monitor that GIMP's dialogs open on.
GdkRectangle monitor_area();

}  // namespace planish
