// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/editing.h"

namespace planish {

Settings restyled(const Settings& settings, int preset) {
  const Controls& controls = settings.controls();
  Settings result = settings.resolved();
  for (const Preset& each : controls.presets()) {
    for (const Assignment& fixed : split_assignments(each.values)) {
      result.set(fixed.name, controls[fixed.name].initial_value());
    }
  }
  result.set(kPreset, static_cast<double>(preset));
  return result.resolved();
}

std::optional<int> style_of(const Settings& settings) {
  if (settings.controls().presets().empty()) return {};
  for (int preset = 0; preset <= std::ssize(settings.controls().presets()); ++preset) {
    if (restyled(settings, preset) == settings.resolved()) return preset;
  }
  return {};
}

const Choice* chosen_view(const Settings& settings) {
  const Parameter* view = settings.controls().view();
  const int number = view != nullptr ? settings.integer(view->name) : 0;
  return number > 0 ? &view->choices[number] : nullptr;
}

Settings without_view(Settings settings) {
  if (const Parameter* view = settings.controls().view()) settings.set(view->name, 0.0);
  return settings;
}

Settings for_a_new_picture(Settings settings) {
  settings.set_place({});
  if (settings.controls().has(kMeasurement)) settings.set(kMeasurement, "");
  return without_view(settings);
}

}  // namespace planish
