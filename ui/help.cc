#include "ui/help.h"

#include <gdk/gdkkeysyms.h>

#include "plugin/common/gobject_ptr.h"
#include "plugin/common/location.h"

namespace planish {
namespace {

void open_page(const std::string& page) {
  const std::string path = take_string(
      g_build_filename(help_folder().c_str(), "docs", (page + ".html").c_str(), nullptr));
  const std::string name = take_string(g_filename_display_name(path.c_str()));
  if (g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE) {
    throw Error(message("The manual is not installed: there is no “{0}”.", {name}));
  }
  open_outside(path);
}

}  // namespace

void open_outside(const std::string& path) {
  const std::string address = take_string(g_filename_to_uri(path.c_str(), nullptr, nullptr));
  GError* error = nullptr;
  if (g_app_info_launch_default_for_uri(address.c_str(), nullptr, &error) == FALSE) {
    throw Error(message("No program could open “{0}”: {1}",
                        {take_string(g_filename_display_name(path.c_str())), take_message(error)}));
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
  gtk_widget_show_all(row);
  return row;
}

}  // namespace planish
