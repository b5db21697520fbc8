// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>

#include "filters/settings/parameter.h"

namespace planish {

// Parameters that mean the same in every filter that has them.
inline constexpr const char* kPreset = "preset";
inline constexpr const char* kAdjustStyle = "adjust-style";
inline constexpr const char* kStrength = "strength";
inline constexpr const char* kMeasurement = "measurement";

/// An earlier measurement, to use instead of measuring.
Parameter measurement_parameter();

/// For GIMP's generated dialogs, which cannot fill sliders in. While it is on, the numbers that the
/// preset would hide apply again, and add their distance from their defaults to its values.
Parameter adjust_style_parameter();

/// All the parameters of one filter.
class Controls {
 public:
  /// With presets, a choice named `preset` comes first. Its option 0, `custom`, replaces nothing.
  explicit Controls(std::vector<Parameter> parameters, std::vector<Preset> presets = {},
                    const char* preset_tooltip = nullptr);

  const std::vector<Parameter>& parameters() const { return parameters_; }
  const std::vector<Preset>& presets() const { return presets_; }

  /// Those that are not hidden, with the experts' last.
  std::vector<const Parameter*> in_dialog_order() const;

  /// What the preset of that number, from 1, makes of `parameter`; nothing if it leaves it free.
  std::optional<Value> styled_value(int preset, const Parameter& parameter) const;

  /// Its Parameter::is_view; may be null.
  const Parameter* view() const;

  bool has(std::string_view name) const;

  /// Throws an Error that lists the known names.
  std::size_t index_of(std::string_view name) const;

  const Parameter& operator[](std::string_view name) const { return parameters_[index_of(name)]; }

 private:
  std::vector<Parameter> parameters_;
  std::vector<Preset> presets_;
};

/// Splits at white space and at a comma before a name, but not round an equals sign: "a = 1 b" is
/// "a=1" and "b".
std::vector<std::string> split_words(std::string_view text);

/// One `name=value` of a settings string.
struct Assignment {
  /// As canonical_name() gives it.
  std::string name;
  std::string value;
};

/// Throws Error for a word that is not `name=value`.
std::vector<Assignment> split_assignments(std::string_view text);

}  // namespace planish
