// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/gimp2_dialog.h"

#include "ui/dialog.h"
#include "ui/filter_form.h"

namespace planish {

Settings ask_settings(const Filter& filter, const Settings& initial, DrawableRef drawable,
                      const std::string& warning) {
  start_ui();
  const OwnedWindow dialog = new_dialog(translate(filter.title));

  FilterForm form(dialog.get(), filter, initial, drawable, warning, [](const Settings&) {});
  if (!run_dialog(dialog.get(), [&] { form.show(Settings(filter.controls)); })) throw Cancelled();
  return form.settings();
}

}  // namespace planish
