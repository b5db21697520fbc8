// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gimp3/arguments.h"

#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE);

void add_argument(GimpProcedure* procedure, const Parameter& parameter) {
  const char* name = parameter.name;
  const char* label = translate(parameter.label);
  const char* tooltip = translate(parameter.tooltip);
  const Range range = parameter.range;
  switch (parameter.kind) {
    case Kind::kInteger:
      return gimp_procedure_add_int_argument(procedure, name, label, tooltip, range.low, range.high,
                                             parameter.initial, kFlags);
    case Kind::kReal:
      return gimp_procedure_add_double_argument(procedure, name, label, tooltip, range.low,
                                                range.high, parameter.initial, kFlags);
    case Kind::kToggle:
      return gimp_procedure_add_boolean_argument(procedure, name, label, tooltip,
                                                 parameter.initial != 0, kFlags);
    case Kind::kText:
      return gimp_procedure_add_string_argument(procedure, name, label, tooltip, "", kFlags);
    case Kind::kChoice:
      GimpChoice* choices = gimp_choice_new();
      int number = 0;
      for (const Choice& choice : parameter.choices) {
        gimp_choice_add(choices, choice.name, number++, translate(choice.label), nullptr);
      }
      return gimp_procedure_add_choice_argument(procedure, name, label, tooltip, choices,
                                                parameter.format(parameter.initial).c_str(),
                                                kFlags);
  }
}

// A choice is stored as its name.
bool is_string(const Parameter& parameter) {
  return parameter.kind == Kind::kChoice || parameter.kind == Kind::kText;
}

}  // namespace

void add_arguments(GimpProcedure* procedure, const Controls& controls) {
  for (const Parameter& parameter : controls.parameters()) add_argument(procedure, parameter);
}

Settings read_settings(GimpProcedureConfig* config, const Controls& controls) {
  Settings settings(controls);
  for (const Parameter& parameter : controls.parameters()) {
    if (is_string(parameter)) {
      settings.set(parameter.name, parameter.parse(read_string(config, parameter.name)));
    } else if (parameter.kind == Kind::kReal) {
      gdouble real = 0;
      g_object_get(config, parameter.name, &real, nullptr);
      settings.set(parameter.name, real);
    } else {
      gint whole = 0;
      g_object_get(config, parameter.name, &whole, nullptr);
      settings.set(parameter.name, static_cast<double>(whole));
    }
  }
  return settings;
}

void write_settings(const Settings& settings, GObject* config) {
  for (const Parameter& parameter : settings.controls().parameters()) {
    const Value& value = settings.get(parameter.name);
    if (is_string(parameter)) {
      g_object_set(config, parameter.name, parameter.format(value).c_str(), nullptr);
    } else if (parameter.kind == Kind::kReal) {
      g_object_set(config, parameter.name, std::get<double>(value), nullptr);
    } else {
      g_object_set(config, parameter.name, settings.integer(parameter.name), nullptr);
    }
  }
}

std::string read_string(GimpProcedureConfig* config, const char* name) {
  gchar* text = nullptr;
  g_object_get(config, name, &text, nullptr);
  return take_string(text);
}

}  // namespace planish
