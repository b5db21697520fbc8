#include "ui/gimp2_dialog.h"

#include "ui/preview.h"
#include "ui/settings_panel.h"

namespace planish {

Settings ask_settings(const Filter& filter, const Settings& initial, DrawableRef drawable) {
  start_ui();
  const OwnedWindow dialog = new_dialog(translate(filter.title));

  Preview preview(filter, initial, drawable);
  SettingsPanel panel(initial, [&](const Settings& settings) { preview.show(settings); });
  lay_out(dialog.get(), preview.widget(), panel.widget());

  if (!run_dialog(dialog.get(), [&] { panel.show(Settings(filter.controls)); })) throw Cancelled();
  return panel.settings();
}

}  // namespace planish
