// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/controls.h"

#include <algorithm>
#include <numeric>
#include <sstream>

namespace planish {
namespace {

Parameter preset_parameter(const std::vector<Preset>& presets, const char* tooltip) {
  Parameter parameter = {
      .name = kPreset,
      .label = N_("Style"),
      .tooltip = tooltip != nullptr ? tooltip : N_("A starting point for a common job"),
      .kind = Kind::kChoice,
      .choices = {{"custom", N_("Standard")}}};
  for (const Preset& preset : presets) parameter.choices.push_back({preset.name, preset.label});
  return parameter;
}

// A comma between settings is followed by a name, and one in a number or a measurement by digits.
bool starts_with_separator(std::string_view text) {
  if (!text.starts_with(',')) return false;
  const std::size_t next = text.find_first_not_of(" \t\r\n", 1);
  return next == std::string_view::npos || (text[next] >= 'a' && text[next] <= 'z') ||
         (text[next] >= 'A' && text[next] <= 'Z');
}

}  // namespace

Parameter measurement_parameter() {
  return {
      .name = kMeasurement,
      .label = N_("Measurement"),
      .tooltip = N_("To filter a series of frames with the same settings, give what "
                    "planish-measure returned for one of them. If empty, this image is measured."),
      .kind = Kind::kText,
      .hidden = true};
}

Parameter adjust_style_parameter() {
  return {.name = kAdjustStyle,
          .label = N_("Adjust this style"),
          .tooltip = N_("Show sliders that raise or lower the style's values. At its default, a "
                        "slider leaves the style as it is."),
          .kind = Kind::kToggle,
          .shown_after = kPreset};
}

Controls::Controls(std::vector<Parameter> parameters, std::vector<Preset> presets,
                   const char* preset_tooltip)
    : parameters_(std::move(parameters)), presets_(std::move(presets)) {
  if (presets_.empty()) return;
  for (Parameter& parameter : parameters_) {
    if (parameter.hidden) continue;
    if (parameter.name == std::string_view(kAdjustStyle)) {
      parameter.when = {{kPreset, std::vector<int>(presets_.size())}};
      std::iota(parameter.when[0].numbers.begin(), parameter.when[0].numbers.end(), 1);
      continue;
    }
    Condition free = {kPreset, {0}};
    for (int preset = 1; preset <= std::ssize(presets_); ++preset) {
      if (!styled_value(preset, parameter)) free.numbers.push_back(preset);
    }
    if (free.numbers.size() <= presets_.size()) parameter.when.push_back(free);
  }
  parameters_.insert(parameters_.begin(), preset_parameter(presets_, preset_tooltip));
}

std::vector<const Parameter*> Controls::in_dialog_order() const {
  std::vector<const Parameter*> order;
  for (const Parameter& parameter : parameters_) {
    if (parameter.hidden) continue;
    const auto before =
        parameter.shown_after == nullptr
            ? order.end()
            : std::find(order.begin(), order.end(), &(*this)[parameter.shown_after]);
    order.insert(before == order.end() ? before : before + 1, &parameter);
  }
  std::stable_partition(order.begin(), order.end(),
                        [](const Parameter* parameter) { return !parameter->is_for_experts; });
  return order;
}

// A preset also takes over whatever depends on a value that it sets.
std::optional<Value> Controls::styled_value(int preset, const Parameter& parameter) const {
  std::optional<Value> value;
  for (const Assignment& fixed : split_assignments(presets_.at(preset - 1).values)) {
    if (fixed.name == parameter.name) return parameter.parse(fixed.value);
    for (const Condition& when : parameter.when) {
      if (fixed.name == when.parameter) value = parameter.initial_value();
    }
  }
  return value;
}

const Parameter* Controls::view() const {
  const auto found = std::ranges::find_if(parameters_, &Parameter::is_view);
  return found != parameters_.end() ? &*found : nullptr;
}

bool Controls::has(std::string_view name) const {
  return std::any_of(parameters_.begin(), parameters_.end(),
                     [&](const Parameter& parameter) { return parameter.name == name; });
}

std::size_t Controls::index_of(std::string_view name) const {
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    if (parameters_[i].name == name) return i;
  }
  std::string names;
  for (const Parameter& parameter : parameters_) {
    names += (names.empty() ? "" : ", ") + std::string(parameter.name);
  }
  throw Error(message("There is no setting “{0}”. The settings are: {1}.", {name, names}));
}

std::vector<std::string> split_words(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::string spaced;
  while (!text.empty()) {
    const std::size_t blank = text.starts_with(kByteOrderMark)  ? kByteOrderMark.size()
                              : text.starts_with(kNoBreakSpace) ? kNoBreakSpace.size()
                              : starts_with_separator(text)     ? 1
                                                                : 0;
    spaced += blank > 0 ? ' ' : text.front();
    text.remove_prefix(std::max<std::size_t>(blank, 1));
  }

  std::vector<std::string> pieces;
  std::istringstream stream(spaced);
  stream.imbue(std::locale::classic());
  for (std::string piece; stream >> piece;) {
    if (piece.starts_with('=') && !pieces.empty()) {
      pieces.back() += piece;
    } else {
      pieces.push_back(piece);
    }
  }
  // In "a= b=1", the first value is empty.
  std::vector<std::string> words;
  for (const std::string& piece : pieces) {
    if (!words.empty() && words.back().ends_with('=') && piece.find('=') == std::string::npos) {
      words.back() += piece;
    } else {
      words.push_back(piece);
    }
  }
  return words;
}

std::vector<Assignment> split_assignments(std::string_view text) {
  std::vector<Assignment> assignments;
  for (const std::string& word : split_words(text)) {
    const std::size_t equals = word.find('=');
    if (equals == 0 || equals == std::string::npos) {
      throw Error(message("Settings are written as name=value, not “{0}”.", {word}));
    }
    assignments.push_back({canonical_name(word.substr(0, equals)), word.substr(equals + 1)});
  }
  return assignments;
}

}  // namespace planish
