#include "filters/settings/settings.h"

#include <algorithm>
#include <functional>

namespace planish {

Settings::Settings(const Controls& controls) : controls_(&controls) {
  for (const Parameter& parameter : controls.parameters()) {
    values_.push_back(parameter.initial_value());
  }
}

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

void Settings::set(std::string_view name, Value value) {
  const std::size_t index = controls_->index_of(name);
  controls_->parameters()[index].check(value);
  values_[index] = std::move(value);
}

int Settings::integer(std::string_view name) const {
  return static_cast<int>(std::get<double>(get(name)));
}

Place Settings::place() const {
  Place place;
  for (const Parameter& parameter : controls_->parameters()) {
    if (!parameter.is_place()) continue;
    (parameter.unit == Unit::kAcross ? place.x : place.y) =
        static_cast<float>(std::get<double>(get(parameter.name)));
  }
  return place;
}

void Settings::set_place(Place place) {
  for (const Parameter& parameter : controls_->parameters()) {
    if (parameter.is_place())
      set(parameter.name, parameter.unit == Unit::kAcross ? place.x : place.y);
  }
}

Settings Settings::resolved() const {
  Settings settings(*controls_);
  for (const Parameter& parameter : controls_->parameters()) {
    if (unmet(parameter) == nullptr) settings.set(parameter.name, get(parameter.name));
  }
  settings.take_preset_values();
  for (const Parameter& parameter : controls_->parameters()) {
    if (!adjusts_style(parameter)) continue;
    const double moved = std::get<double>(get(parameter.name)) - parameter.initial;
    settings.set(parameter.name, std::clamp(std::get<double>(settings.get(parameter.name)) + moved,
                                            parameter.range.low, parameter.range.high));
  }
  return settings;
}

Settings Settings::spelt_out() const {
  Settings settings = resolved();
  if (controls_->has(kPreset)) settings.set(kPreset, 0.0);
  if (controls_->has(kAdjustStyle)) settings.set(kAdjustStyle, 0.0);
  return settings;
}

Settings Settings::restyled(int preset) const {
  Settings settings = spelt_out();
  for (const Preset& each : controls_->presets()) {
    for (const Assignment& fixed : split_assignments(each.values)) {
      settings.set(fixed.name, (*controls_)[fixed.name].initial_value());
    }
  }
  settings.set(kPreset, static_cast<double>(preset));
  return settings.spelt_out();
}

bool Settings::adjusts_style(const Parameter& parameter) const {
  if (!parameter.is_number() || !controls_->has(kAdjustStyle) || integer(kAdjustStyle) == 0 ||
      unmet(parameter) == nullptr) {
    return false;
  }
  Settings styled = *this;
  styled.take_preset_values();
  styled.set(kPreset, 0.0);
  return styled.unmet(parameter) == nullptr;
}

void Settings::take_preset_values() {
  const int preset = controls_->presets().empty() ? 0 : integer(kPreset);
  if (preset == 0) return;
  for (const Assignment& fixed : split_assignments(controls_->presets()[preset - 1].values)) {
    set(fixed.name, (*controls_)[fixed.name].parse(fixed.value));
  }
}

const Condition* Settings::unmet(const Parameter& parameter) const {
  // Last first, so that a preset is named as the cause before the values it overrides.
  for (auto when = parameter.when.rbegin(); when != parameter.when.rend(); ++when) {
    if (std::count(when->numbers.begin(), when->numbers.end(), integer(when->parameter)) == 0) {
      return &*when;
    }
  }
  return nullptr;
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
    const Settings own = *this;
    take_preset_values();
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
