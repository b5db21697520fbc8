// SPDX-License-Identifier: LGPL-3.0-or-later

// Settings as scripts write them, and the rule that no value given there is silently ignored.
#include <algorithm>
#include <functional>
#include <utility>

#include "filters/settings/settings.h"

namespace planish {

Settings Settings::parse(const Controls& controls, std::string_view text) {
  Settings settings(controls);
  std::vector<const Parameter*> given;
  for (const Assignment& assignment : split_assignments(text)) {
    const Parameter& parameter = controls[assignment.name];
    settings.set(parameter.name, parameter.parse(assignment.value));
    given.push_back(&parameter);
  }
  settings.validate_scripted(given);
  return settings;
}

Settings Settings::as_scripted() const {
  Settings settings = *this;
  settings.validate_scripted(changed());
  return settings;
}

std::string Settings::to_string() const {
  std::string text;
  for (const Parameter* parameter : changed()) {
    if (!applies(*parameter)) continue;
    if (!text.empty()) text += ' ';
    text += std::string(parameter->name) + '=' + parameter->format(get(parameter->name));
  }
  return text;
}

std::vector<const Parameter*> Settings::changed() const {
  std::vector<const Parameter*> parameters;
  for (const Parameter& parameter : controls_->parameters()) {
    if (get(parameter.name) != parameter.initial_value()) parameters.push_back(&parameter);
  }
  return parameters;
}

const Condition* Settings::obstacle_to(const Parameter& parameter) const {
  const bool is_met = get(parameter.name) == resolved().get(parameter.name);
  return is_met || applies(parameter) ? nullptr : unmet(parameter);
}

void Settings::validate_scripted(const std::vector<const Parameter*>& given) {
  const auto overrides_preset = [&](const Parameter* parameter) {
    const Condition* obstacle = obstacle_to(*parameter);
    return obstacle != nullptr && obstacle->parameter == std::string_view(kPreset) &&
           integer(kPreset) > 0;
  };
  if (std::any_of(given.begin(), given.end(), overrides_preset)) {
    const Settings own = std::exchange(*this, unstyled());
    for (const Parameter* parameter : given) set(parameter->name, own.get(parameter->name));
    set(kPreset, 0.0);
  }
  if (std::any_of(given.begin(), given.end(), std::mem_fn(&Parameter::needs_manual)) &&
      std::count(given.begin(), given.end(), &(*controls_)[kAuto]) == 0) {
    set(kAuto, 0.0);
  }
  for (const Parameter* parameter : given) {
    const Condition* obstacle = obstacle_to(*parameter);
    if (obstacle == nullptr) continue;
    const Parameter& cause = (*controls_)[obstacle->parameter];
    throw Error(message("“{0}” has no effect while “{1}” is “{2}”.",
                        {parameter->name, cause.name, cause.format(get(cause.name))}));
  }
}

}  // namespace planish
