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

/// Connects a signal that has no arguments of its own. An exception is shown, not thrown into GTK.
void on_signal(gpointer instance, const char* signal, std::function<void()> handler);

/// Connects a signal that passes an event. `handler` returns whether it has dealt with that.
void on_event(GtkWidget* widget, const char* signal, std::function<bool(const GdkEvent&)> handler);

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

/// An empty dialog with Reset, Cancel and OK.
OwnedWindow new_dialog(const char* title);

/// Runs one from new_dialog(), and returns whether the user chose OK.
bool run_dialog(GtkWidget* dialog, const std::function<void()>& reset);

/// A wrapping label, which is hidden while it has nothing to say.
GtkWidget* new_note();
void set_note(GtkWidget* note, const std::string& text);

/// The same with a warning sign beside it.
GtkWidget* new_warning(const std::string& text);

GtkWidget* new_column();
GtkWidget* new_row();
void append(GtkWidget* box, GtkWidget* child, bool expand = false);

/// A row of `label` and `control`. The labels of one size group line up.
GtkWidget* labelled(const char* label, GtkWidget* control, GtkSizeGroup* labels);

/// A labelled slider with a number entry, in the host's own style.
GtkWidget* new_slider(const Parameter& parameter, GtkAdjustment* value, GtkSizeGroup* labels);

/// Puts the preview and the controls side by side in `dialog`, with the focus on the controls.
void lay_out(GtkWidget* dialog, GtkWidget* preview, GtkWidget* controls);

}  // namespace planish
