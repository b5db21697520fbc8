// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/dialog.h"

#include <gdk/gdkkeysyms.h>

#include "ui/picture_view.h"

namespace planish {
namespace {

constexpr gint kResetResponse = 1;
constexpr const char* kKeepsEnter = "planish-keeps-enter";

// GTK would give the key to a slider or a list of choices, which have other keys to work them.
bool accept_on_enter(GtkWidget* dialog, guint key) {
  if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_ISO_Enter) return false;
  if (GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(dialog))) {
    if (g_object_get_data(G_OBJECT(focus), kKeepsEnter) != nullptr ||
        (GTK_IS_BUTTON(focus) && !GTK_IS_TOGGLE_BUTTON(focus))) {
      return false;
    }
    if (GTK_IS_SPIN_BUTTON(focus)) gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
  }
  GtkWidget* ok = gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_OK);
  if (ok == nullptr || gtk_widget_is_sensitive(ok) != FALSE)
    gtk_dialog_response(GTK_DIALOG(dialog), GTK_RESPONSE_OK);
  return true;
}

void let_enter_accept(GtkWidget* dialog) {
  on_event(dialog, "key-press-event",
           [dialog](const GdkEvent& event) { return accept_on_enter(dialog, event.key.keyval); });
}

void choose_size(GtkWidget* dialog, GtkWidget* row, const Panes& panes) {
  // A window's frame, and with its title bar a taskbar.
  constexpr GtkRequisition kAround = {16, 96};
  constexpr GtkRequisition kLeast = PictureView::kLeastSize;
  constexpr GtkRequisition kUsual = PictureView::kUsualSize;
  const GtkRequisition least = least_size(gtk_dialog_get_content_area(GTK_DIALOG(dialog)));
  const GtkRequisition preview = least_size(panes.preview);
  const int width = least.width + std::max(kUsual.width - preview.width, 0);
  const int height = least.height - least_size(row).height + 2 * kBorder +
                     std::max(preview.height + kUsual.height - kLeast.height, panes.wanted_height);
  const GdkRectangle monitor = monitor_area();
  gtk_window_set_default_size(GTK_WINDOW(dialog), std::min(width, monitor.width - kAround.width),
                              std::min(height, monitor.height - kAround.height));
}

}  // namespace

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

bool confirm(GtkWidget* owner, const std::string& question, const char* action, GtkWidget* content,
             const std::function<void()>& chosen) {
  const OwnedWindow dialog(gtk_message_dialog_new(GTK_WINDOW(gtk_widget_get_toplevel(owner)),
                                                  GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION,
                                                  GTK_BUTTONS_NONE, "%s", question.c_str()));
  gtk_window_set_title(GTK_WINDOW(dialog.get()), question.c_str());
  gtk_dialog_add_buttons(GTK_DIALOG(dialog.get()), translate(N_("_Cancel")), GTK_RESPONSE_CANCEL,
                         translate(action), GTK_RESPONSE_OK, nullptr);
  if (content != nullptr) {
    append(gtk_message_dialog_get_message_area(GTK_MESSAGE_DIALOG(dialog.get())), content);
    gtk_widget_show(content);
    gtk_widget_grab_focus(content);
    let_enter_accept(dialog.get());
  }
  const bool is_chosen = gtk_dialog_run(GTK_DIALOG(dialog.get())) == GTK_RESPONSE_OK;
  if (is_chosen && chosen) chosen();
  return is_chosen;
}

GtkWidget* new_scroller(GtkWidget* child) {
  GtkWidget* scroller = gtk_scrolled_window_new(nullptr, nullptr);
  GtkScrolledWindow* window = GTK_SCROLLED_WINDOW(scroller);
  gtk_scrolled_window_set_policy(window, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC);
#if GTK_MAJOR_VERSION >= 3
  // A bar that hides would not tell anybody that there is more.
  gtk_scrolled_window_set_overlay_scrolling(window, FALSE);
#endif
  GtkWidget* viewport = gtk_viewport_new(nullptr, nullptr);
  gtk_viewport_set_shadow_type(GTK_VIEWPORT(viewport), GTK_SHADOW_NONE);
  gtk_container_add(GTK_CONTAINER(viewport), child);
  gtk_container_add(GTK_CONTAINER(scroller), viewport);
  gtk_container_set_focus_vadjustment(GTK_CONTAINER(child),
                                      gtk_scrolled_window_get_vadjustment(window));
  for (GtkWidget* each : {child, viewport, scroller}) gtk_widget_show(each);
  return scroller;
}

void keep_enter(GtkWidget* widget) {
  g_object_set_data(G_OBJECT(widget), kKeepsEnter, widget);
}

void lay_out(GtkWidget* dialog, const Panes& panes) {
  GtkWidget* row = new_row();
  gtk_box_set_spacing(GTK_BOX(row), kBorder);
  gtk_container_set_border_width(GTK_CONTAINER(row), kBorder);
  if (panes.side != nullptr) append(row, panes.side);
  append(row, panes.preview, true);
  append(row, panes.controls);
  append(gtk_dialog_get_content_area(GTK_DIALOG(dialog)), row, true);
  gtk_widget_show(row);
  choose_size(dialog, row, panes);
  let_enter_accept(dialog);
  on_signal(dialog, "show",
            [dialog, first = panes.first != nullptr ? panes.first : panes.controls] {
              gtk_window_set_focus(GTK_WINDOW(dialog), nullptr);
              gtk_widget_child_focus(first, GTK_DIR_TAB_FORWARD);
            });
}

}  // namespace planish
