// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/parameter.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace planish {
namespace {

std::optional<double> read_toggle(std::string_view text) {
  const std::string word = canonical_name(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return 1;
  if (word == "false" || word == "no" || word == "off" || word == "0") return 0;
  return std::nullopt;
}

std::optional<double> read_choice(const std::vector<Choice>& choices, std::string_view text) {
  const auto found = std::find_if(
      choices.begin(), choices.end(),
      [name = canonical_name(text)](const Choice& choice) { return choice.name == name; });
  if (found == choices.end()) return std::nullopt;
  return found - choices.begin();
}

bool accepts(const Parameter& parameter, double number) {
  const Range range = parameter.accepted_range();
  return number >= range.low && number <= range.high &&
         (parameter.kind == Kind::kReal || number == std::floor(number));
}

Error refusal(const Parameter& parameter, std::string_view given) {
  const std::string low = to_text(parameter.range.low);
  const std::string high = to_text(parameter.range.high);
  switch (parameter.kind) {
    case Kind::kInteger:
      return Error(message("“{0}” must be a whole number from {1} to {2}, not “{3}”.",
                           {parameter.name, low, high, given}));
    case Kind::kReal:
      if (given.find(',') != std::string_view::npos) {
        return Error(message("“{0}” takes a decimal point, not the comma of “{1}”.",
                             {parameter.name, given}));
      }
      return Error(message("“{0}” must be a number from {1} to {2}, not “{3}”.",
                           {parameter.name, low, high, given}));
    default:
      std::string names = parameter.kind == Kind::kToggle ? "true, false" : "";
      for (const Choice& choice : parameter.choices) {
        names += (names.empty() ? "" : ", ") + std::string(choice.name);
      }
      return Error(message("“{0}” must be one of {1}, not “{2}”.", {parameter.name, names, given}));
  }
}

}  // namespace

std::string canonical_name(std::string_view typed) {
  std::string name(typed);
  for (char& letter : name) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    if (letter == '_') letter = '-';
  }
  for (const auto& [american, ours] : {std::pair("color", "colour"), std::pair("gray", "grey")}) {
    const std::size_t start = name.find(american);
    if (start != std::string::npos) name.replace(start, std::string_view(american).size(), ours);
  }
  return name;
}

bool Parameter::needs_manual() const {
  return std::any_of(when.begin(), when.end(), [](const Condition& condition) {
    return std::string_view(condition.parameter) == kAuto && condition.numbers == std::vector{0};
  });
}

Value Parameter::initial_value() const {
  return kind == Kind::kText ? Value(std::string()) : Value(initial);
}

Range Parameter::accepted_range() const {
  if (kind == Kind::kToggle) return {0, 1};
  if (kind == Kind::kChoice) return {0, static_cast<double>(choices.size()) - 1};
  return range;
}

double Parameter::small_step() const {
  if (kind != Kind::kReal) return 1;
  const Range span = slider_range();
  return std::pow(10,
                  std::max<double>(std::round(std::log10((span.high - span.low) / 100)), -digits));
}

void Parameter::check(const Value& value) const {
  const double* number = std::get_if<double>(&value);
  if ((number == nullptr) != (kind == Kind::kText)) {
    throw std::logic_error(std::string("wrong type of value for ") + name);
  }
  if (number != nullptr && !accepts(*this, *number)) throw refusal(*this, to_text(*number));
}

Value Parameter::parse(std::string_view text) const {
  if (kind == Kind::kText) return std::string(text);
  const std::optional<double> number = kind == Kind::kToggle   ? read_toggle(text)
                                       : kind == Kind::kChoice ? read_choice(choices, text)
                                                               : read_number(text);
  if (!number || !accepts(*this, *number)) throw refusal(*this, text);
  return *number;
}

std::string Parameter::format(const Value& value) const {
  if (kind == Kind::kText) return std::get<std::string>(value);
  const double number = std::get<double>(value);
  if (kind == Kind::kToggle) return number != 0 ? "true" : "false";
  if (kind == Kind::kChoice) return choices.at(static_cast<std::size_t>(number)).name;
  return to_text(number);
}

}  // namespace planish
