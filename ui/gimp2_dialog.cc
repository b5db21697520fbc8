#include "ui/gimp2_dialog.h"

#include "ui/preview.h"
#include "ui/settings_panel.h"

namespace planish {

Settings ask_settings(const Filter& filter, const Settings& initial, DrawableRef drawable) {
  constexpr gint kReset = 1;
  gimp_ui_init("planish", TRUE);
  const OwnedWindow dialog(
      gimp_dialog_new(translate(filter.title), "planish", nullptr, GtkDialogFlags{}, nullptr,
                      nullptr, translate(N_("_Reset")), kReset, translate(N_("_Cancel")),
                      GTK_RESPONSE_CANCEL, translate(N_("_OK")), GTK_RESPONSE_OK, nullptr));
  gimp_window_set_transient(GTK_WINDOW(dialog.get()));

  Preview preview(filter, initial, drawable);
  SettingsPanel panel(initial, [&](const Settings& settings) { preview.show(settings); });
  lay_out(dialog.get(), preview.widget(), panel.widget());

  gint response = kReset;
  while ((response = gimp_dialog_run(GIMP_DIALOG(dialog.get()))) == kReset) {
    panel.show(Settings(filter.controls));
  }
  if (response != GTK_RESPONSE_OK) throw Cancelled();
  return panel.settings();
}

}  // namespace planish
