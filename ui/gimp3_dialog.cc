#include "ui/gimp3_dialog.h"

#include "plugin/gimp3/arguments.h"
#include "ui/preview.h"
#include "ui/settings_panel.h"

namespace planish {

void ask_settings(GimpProcedure* procedure, GimpProcedureConfig* config, const Filter& filter,
                  DrawableRef drawable) {
  start_ui();
  const OwnedWindow dialog(gimp_procedure_dialog_new(procedure, config, translate(filter.title)));

  const Settings initial = read_settings(config, filter.controls);
  Preview preview(filter, initial, drawable);
  bool syncing = false;
  SettingsPanel panel(initial, [&](const Settings& settings) {
    preview.show(settings);
    if (syncing) return;
    syncing = true;
    write_settings(settings, config);
    syncing = false;
  });
  lay_out(dialog.get(), preview.widget(), panel.widget());

  // GIMP's own buttons (Reset, Load Saved Settings) change the config behind the panel's back.
  std::function<void()> follow_config = [&] {
    if (syncing) return;
    syncing = true;
    panel.show(read_settings(config, filter.controls));
    syncing = false;
  };
  const auto call = +[](std::function<void()>* handler) { (*handler)(); };
  const gulong handler =
      g_signal_connect_swapped(config, "notify", G_CALLBACK(call), &follow_config);

  const bool accepted = gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog.get())) != FALSE;
  g_signal_handler_disconnect(config, handler);
  if (!accepted) throw Cancelled();
}

}  // namespace planish
