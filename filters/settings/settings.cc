#include "filters/settings/settings.h"

#include <algorithm>

namespace planish {
namespace {

bool needs_manual(const Parameter* parameter) {
  return std::any_of(parameter->when.begin(), parameter->when.end(), [](const Condition& when) {
    return std::string_view(when.parameter) == kAuto && when.numbers == std::vector{0};
  });
}

}  // namespace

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

Settings Settings::resolved() const {
  Settings settings(*controls_);
  for (const Parameter& parameter : controls_->parameters()) {
    if (applies(parameter)) settings.set(parameter.name, get(parameter.name));
  }
  const int preset = controls_->presets().empty() ? 0 : integer(kPreset);
  if (preset > 0) {
    for (const Assignment& fixed : split_assignments(controls_->presets()[preset - 1].values)) {
      settings.set(fixed.name, (*controls_)[fixed.name].parse(fixed.value));
    }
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

std::vector<const Parameter*> Settings::changed() const {
  std::vector<const Parameter*> parameters;
  for (const Parameter& parameter : controls_->parameters()) {
    if (get(parameter.name) != parameter.initial_value()) parameters.push_back(&parameter);
  }
  return parameters;
}

void Settings::validate_scripted(const std::vector<const Parameter*>& given) {
  if (std::any_of(given.begin(), given.end(), needs_manual) &&
      std::count(given.begin(), given.end(), &(*controls_)[kAuto]) == 0) {
    set(kAuto, 0.0);
  }
  for (const Parameter* parameter : given) {
    const Condition* obstacle = unmet(*parameter);
    if (obstacle == nullptr || get(parameter->name) == resolved().get(parameter->name)) continue;
    const Parameter& cause = (*controls_)[obstacle->parameter];
    throw Error(message("“{0}” has no effect while “{1}” is “{2}”.",
                        {parameter->name, cause.name, cause.format(get(cause.name))}));
  }
}

}  // namespace planish
