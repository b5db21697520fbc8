// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/settings.h"

#include <algorithm>

namespace planish {

Settings::Settings(const Controls& controls) : controls_(&controls) {
  for (const Parameter& parameter : controls.parameters()) {
    values_.push_back(parameter.initial_value());
  }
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

bool Settings::applies(const Parameter& parameter) const {
  if (unmet(parameter) == nullptr) return true;
  return parameter.is_number() && integer_if_any(kAdjustStyle) != 0 &&
         unstyled().unmet(parameter) == nullptr;
}

Settings Settings::unstyled() const {
  const int preset = integer_if_any(kPreset);
  if (preset == 0) return *this;
  Settings plain = *this;
  plain.set(kPreset, 0.0);
  if (controls_->has(kAdjustStyle)) plain.set(kAdjustStyle, 0.0);
  for (const Parameter& parameter : controls_->parameters()) {
    std::optional<Value> value = controls_->styled_value(preset, parameter);
    if (!value || parameter.hidden) continue;
    if (parameter.is_number() && integer_if_any(kAdjustStyle) != 0) {
      const double moved = std::get<double>(get(parameter.name)) - parameter.initial;
      value =
          std::clamp(std::get<double>(*value) + moved, parameter.range.low, parameter.range.high);
    }
    plain.set(parameter.name, *value);
  }
  return plain;
}

Settings Settings::resolved() const {
  const Settings plain = unstyled();
  Settings settings(*controls_);
  for (const Parameter& parameter : controls_->parameters()) {
    if (plain.unmet(parameter) == nullptr) settings.set(parameter.name, plain.get(parameter.name));
  }
  return settings;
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

}  // namespace planish
