// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/reference.h"

#include "filters/settings/number_text.h"

namespace planish {

std::string accepted_values(const Parameter& parameter) {
  if (parameter.kind == Kind::kText) return "text";
  if (parameter.kind == Kind::kToggle) return "true or false";
  if (parameter.is_number()) {
    return to_text(parameter.range.low) + " to " + to_text(parameter.range.high);
  }
  std::string names;
  for (const Choice& choice : parameter.choices) {
    names += (names.empty() ? "" : ", ") + std::string(choice.name);
  }
  return names;
}

std::string conditions(const Controls& controls, const Parameter& parameter) {
  std::string text;
  for (const Condition& when : parameter.when) {
    if (when.parameter == std::string_view(kPreset)) continue;
    text += (text.empty() ? "" : " and ") + std::string(when.parameter) + "=";
    for (const int number : when.numbers) {
      if (number != when.numbers.front()) text += " or ";
      text += controls[when.parameter].format(static_cast<double>(number));
    }
  }
  return text;
}

}  // namespace planish
