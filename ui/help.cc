// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/help.h"

#include <gdk/gdkkeysyms.h>

#include "planish_version.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/location.h"

#ifdef G_OS_WIN32
#include "plugin/common/wide_text.h"
#endif

namespace planish {
namespace {

// Returns why it failed, or nothing. GIMP too opens pages without GIO on Windows and macOS.
std::string show_file(const std::string& path) {
#ifdef G_OS_WIN32
  const std::wstring wide = to_wide(path);
  SHELLEXECUTEINFOW request = {.cbSize = sizeof request,
                               .fMask = SEE_MASK_FLAG_NO_UI | SEE_MASK_NOASYNC,
                               .lpFile = wide.c_str(),
                               .nShow = SW_SHOWNORMAL};
  if (ShellExecuteExW(&request) != FALSE) return "";
  return take_string(g_win32_error_message(static_cast<gint>(GetLastError())));
#elif defined(__APPLE__)
  const char* words[] = {"/usr/bin/open", path.c_str(), nullptr};
  GError* error = nullptr;
  gint status = 0;
  if (g_spawn_sync(nullptr, const_cast<gchar**>(words), nullptr, G_SPAWN_DEFAULT, nullptr, nullptr,
                   nullptr, nullptr, &status, &error) != FALSE) {
    g_spawn_check_wait_status(status, &error);
  }
  return take_message(error);
#else
  const std::string address = take_string(g_filename_to_uri(path.c_str(), nullptr, nullptr));
  GError* error = nullptr;
  g_app_info_launch_default_for_uri(address.c_str(), nullptr, &error);
  return take_message(error);
#endif
}

void open_page(const std::string& page) {
  const std::string path = take_string(
      g_build_filename(help_folder().c_str(), "docs", (page + ".html").c_str(), nullptr));
  const std::string name = take_string(g_filename_display_name(path.c_str()));
  if (g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE) {
    throw Error(message("The manual is not installed: there is no “{0}”.", {name}));
  }
  open_outside(path);
}

GtkWidget* new_version_label() {
  GtkWidget* label = gtk_label_new(nullptr);
  gtk_label_set_markup(GTK_LABEL(label), "<small>Planish " PLANISH_VERSION "</small>");
  return label;
}

}  // namespace

void open_outside(const std::string& path) {
  if (const std::string cause = show_file(path); !cause.empty()) {
    throw Error(message("No program could open “{0}”: {1}",
                        {take_string(g_filename_display_name(path.c_str())), cause}));
  }
}

GtkWidget* new_help_button(GtkWidget* dialog, const std::string& page) {
  GtkWidget* button = new_button(N_("_Help"), [page] { open_page(page); });
  on_event(dialog, "key-press-event", [page](const GdkEvent& event) {
    if (event.key.keyval != GDK_KEY_F1) return false;
    open_page(page);
    return true;
  });
  GtkWidget* row = new_row();
  gtk_box_pack_end(GTK_BOX(row), button, FALSE, FALSE, 0);
  gtk_box_pack_end(GTK_BOX(row), new_version_label(), FALSE, FALSE, 0);
  gtk_widget_show_all(row);
  return row;
}

}  // namespace planish
