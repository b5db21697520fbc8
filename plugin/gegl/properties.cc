// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gegl/properties.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace planish {
namespace {

constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE);

GType choice_type(const Filter& filter, const Parameter& parameter) {
  // GObject keeps the table for good. As in GEGL's own enums, the name holds the label.
  GEnumValue* values = g_new0(GEnumValue, parameter.choices.size() + 1);
  for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
    values[i] = {static_cast<gint>(i), translate(parameter.choices[i].label),
                 parameter.choices[i].name};
  }
  return g_enum_register_static(g_intern_string(type_name(filter.name, parameter.name).c_str()),
                                values);
}

GParamSpec* make_spec(const Filter& filter, const Parameter& parameter) {
  const char* name = parameter.name;
  const char* label = translate(parameter.label);
  const char* tooltip = translate(parameter.tooltip);
  const Range range = parameter.range;
  const Range slider = parameter.slider_range();
  switch (parameter.kind) {
    case Kind::kInteger: {
      GParamSpec* spec =
          gegl_param_spec_int(name, label, tooltip, range.low, range.high, parameter.initial,
                              slider.low, slider.high, parameter.gamma, kFlags);
      gegl_param_spec_int_set_steps(GEGL_PARAM_SPEC_INT(spec), 1, slider.high > 20 ? 5 : 2);
      return spec;
    }
    case Kind::kReal: {
      GParamSpec* spec =
          gegl_param_spec_double(name, label, tooltip, range.low, range.high, parameter.initial,
                                 slider.low, slider.high, parameter.gamma, kFlags);
      gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec), parameter.small_step(),
                                       10 * parameter.small_step());
      gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec), parameter.digits);
      return spec;
    }
    case Kind::kToggle:
      return g_param_spec_boolean(name, label, tooltip, parameter.initial != 0, kFlags);
    case Kind::kChoice:
      return gegl_param_spec_enum(name, label, tooltip, choice_type(filter, parameter),
                                  parameter.initial, kFlags);
    case Kind::kText:
      break;
  }
  return g_param_spec_string(name, label, tooltip, "", kFlags);
}

// In the language of GIMP's generated dialogs: "! auto & preset {custom, skin}".
std::string all_of(const Controls& controls, const std::vector<Condition>& conditions) {
  std::string all;
  for (const Condition& when : conditions) {
    const Parameter& other = controls[when.parameter];
    if (!all.empty()) all += " & ";
    if (other.kind == Kind::kToggle) {
      all += (when.numbers.front() == 0 ? "! " : "") + std::string(other.name);
      continue;
    }
    std::string names;
    for (const int number : when.numbers) {
      names += (names.empty() ? "" : ", ") + std::string(other.choices[number].name);
    }
    all += std::string(other.name) + " {" + names + "}";
  }
  return all;
}

// When `parameter` adjusts the style `preset`; nothing if it never does.
std::optional<std::vector<Condition>> while_adjusting(const Controls& controls,
                                                      const Parameter& parameter, int preset) {
  std::vector<Condition> conditions = {{kAdjustStyle, {1}}, {kPreset, {preset}}};
  for (const Condition& when : parameter.when) {
    if (when.parameter == std::string_view(kPreset)) continue;
    const std::optional<Value> fixed = controls.styled_value(preset, controls[when.parameter]);
    if (!fixed) {
      conditions.push_back(when);
    } else if (std::ranges::count(when.numbers, std::get<double>(*fixed)) == 0) {
      return std::nullopt;
    }
  }
  return conditions;
}

std::string visibility(const Controls& controls, const Parameter& parameter) {
  if (parameter.hidden) return "0";
  std::string any = all_of(controls, parameter.when);
  if (any.empty() || !parameter.is_number()) return any;
  for (int preset = 1; preset <= std::ssize(controls.presets()); ++preset) {
    const auto conditions = while_adjusting(controls, parameter, preset);
    if (conditions) any += " | " + all_of(controls, *conditions);
  }
  return any;
}

// While a slider adjusts a style, its number is not the value that the filter gets.
void label_as_change(GParamSpec* spec, const Controls& controls, const Parameter& parameter) {
  Condition fixing = {kPreset, {}};
  for (int preset = 1; preset <= std::ssize(controls.presets()); ++preset) {
    if (controls.styled_value(preset, parameter)) fixing.numbers.push_back(preset);
  }
  if (fixing.numbers.empty() || !parameter.is_number()) return;
  const std::string label =
      message("{0} ({1} = no change)", {translate(parameter.label), to_text(parameter.initial)});
  gegl_param_spec_set_property_key(spec, "change-label", label.c_str());
  gegl_param_spec_set_property_key(spec, "plain-label", translate(parameter.label));
  const std::string choice = std::string("[")
                                 .append(all_of(controls, {fixing}))
                                 .append(" : change-label, 1 : plain-label]");
  gegl_param_spec_set_property_key(spec, "label", choice.c_str());
}

}  // namespace

std::string type_name(std::string_view filter, std::string_view parameter) {
  std::string name;
  bool starts_word = true;
  for (const char letter : "planish-" + std::string(filter) + "-" + std::string(parameter)) {
    if (letter != '-') name += starts_word ? g_ascii_toupper(letter) : letter;
    starts_word = letter == '-';
  }
  return name;
}

GParamSpec* make_property(const Filter& filter, const Parameter& parameter) {
  GParamSpec* spec = make_spec(filter, parameter);
  if (parameter.unit == Unit::kPixels) {
    gegl_param_spec_set_property_key(spec, "unit", "pixel-distance");
  }
  if (parameter.is_place()) {
    // GIMP gives such a pair a button to pick it on the canvas.
    gegl_param_spec_set_property_key(spec, "unit", "relative-coordinate");
    gegl_param_spec_set_property_key(spec, "axis", parameter.unit == Unit::kAcross ? "x" : "y");
  }
  const std::string visible = visibility(filter.controls, parameter);
  if (!visible.empty()) gegl_param_spec_set_property_key(spec, "visible", visible.c_str());
  label_as_change(spec, filter.controls, parameter);
  return spec;
}

Value from_gvalue(const Parameter& parameter, const GValue* value) {
  switch (parameter.kind) {
    case Kind::kInteger:
      return static_cast<double>(g_value_get_int(value));
    case Kind::kReal:
      return g_value_get_double(value);
    case Kind::kToggle:
      return g_value_get_boolean(value) != FALSE ? 1.0 : 0.0;
    case Kind::kChoice:
      return static_cast<double>(g_value_get_enum(value));
    case Kind::kText:
      break;
  }
  const char* text = g_value_get_string(value);
  return std::string(text != nullptr ? text : "");
}

void to_gvalue(const Parameter& parameter, const Value& value, GValue* result) {
  switch (parameter.kind) {
    case Kind::kInteger:
      return g_value_set_int(result, static_cast<gint>(std::get<double>(value)));
    case Kind::kReal:
      return g_value_set_double(result, std::get<double>(value));
    case Kind::kToggle:
      return g_value_set_boolean(result, std::get<double>(value) != 0);
    case Kind::kChoice:
      return g_value_set_enum(result, static_cast<gint>(std::get<double>(value)));
    case Kind::kText:
      return g_value_set_string(result, std::get<std::string>(value).c_str());
  }
}

}  // namespace planish
