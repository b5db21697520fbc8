// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/gimp3_dialog.h"

#include "filters/settings/editing.h"
#include "plugin/gimp3/arguments.h"
#include "ui/filter_form.h"

namespace planish {

Settings ask_settings(GimpProcedure* procedure, GimpProcedureConfig* config, const Filter& filter,
                      DrawableRef drawable, const std::string& warning) {
  start_ui();
  const OwnedWindow dialog(gimp_procedure_dialog_new(procedure, config, translate(filter.title)));

  bool syncing = false;
  FilterForm form(dialog.get(), filter, read_settings(config, filter.controls), drawable, warning,
                  [&](const Settings& settings) {
                    if (syncing) return;
                    syncing = true;
                    write_settings(settings, G_OBJECT(config));
                    syncing = false;
                  });
  write_settings(form.settings(), G_OBJECT(config));

  // GIMP's own buttons (Reset, Load Saved Settings) change the config behind the form's back.
  std::function<void()> follow_config = [&] {
    if (syncing) return;
    syncing = true;
    form.show(read_settings(config, filter.controls));
    syncing = false;
  };
  const auto call = +[](std::function<void()>* handler) { (*handler)(); };
  const gulong handler =
      g_signal_connect_swapped(config, "notify", G_CALLBACK(call), &follow_config);

  const bool accepted = gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog.get())) != FALSE;
  g_signal_handler_disconnect(config, handler);
  if (!accepted) throw Cancelled();
  write_settings(without_view(form.settings()), G_OBJECT(config));
  return form.settings();
}

}  // namespace planish
