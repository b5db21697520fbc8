// SPDX-License-Identifier: LGPL-3.0-or-later

// Parameters that are bound to the fields of a struct.
//
// A parameter's kind and default come from its field, so its name is written only once, and code
// that uses a wrong name or type does not compile.
#pragma once

#include <concepts>
#include <functional>
#include <initializer_list>
#include <vector>

#include "filters/settings/settings.h"

namespace planish {

/// A Condition on a field; Binding::when() makes it.
struct When {
  std::ptrdiff_t offset;
  std::vector<int> values;
};

/// The part of Binding that does not depend on the struct.
class ParameterList {
 public:
  /// `values` is in the syntax of Settings::parse().
  void add_preset(const char* name, const char* label, const char* values) {
    presets_.push_back({name, label, values});
  }

  /// A filter with presets calls this once. Its place among the parameters is part of the
  /// interface.
  void add_style_adjustment() { add(adjust_style_parameter(), {}); }

  /// These place the parameter that was added last; see Parameter. Whatever needs `auto` to be off
  /// is for experts anyway.
  void for_experts() { entries_.back().parameter.is_for_experts = true; }
  void show_after(const char* name) { entries_.back().parameter.shown_after = name; }

  /// Makes the choice that was added last a Parameter::is_view.
  void for_looking() { entries_.back().parameter.is_view = true; }

  /// Of the choice between the presets, if the usual one will not do.
  const char* preset_tooltip = nullptr;

  /// Throws std::logic_error if a condition is on a field that has no parameter.
  Controls controls() const;

 protected:
  static constexpr std::ptrdiff_t kNoField = -1;

  /// `offset` is the field's in the struct. For a toggle or a choice, `values` has the field's
  /// value for each of the parameter's numbers.
  void add(const Parameter& parameter, const std::vector<When>& when,
           std::ptrdiff_t offset = kNoField, const std::vector<int>& values = {});

 private:
  struct Entry {
    Parameter parameter;
    std::vector<When> when;
    std::ptrdiff_t offset;
    std::vector<int> values;
  };

  Condition resolve(const When& when) const;

  std::vector<Entry> entries_;
  std::vector<Preset> presets_;
};

/// One option of a choice. Users' files store its position in the list, so add at the end only.
template <class Enum>
struct Option {
  Enum value;
  const char* name;
  const char* label;
  bool is_mask = false;
};

/// Binds parameters to the fields of `Options` or of its bases, in the order in which dialogs and
/// procedures list them. Labels and tooltips are in English. A parameter has an effect, and is
/// shown, only while all of its `when` hold.
template <class Options>
class Binding : public ParameterList {
 public:
  /// A float or an int.
  template <class Number, class Owner>
  void add_number(Number Owner::*field, const char* name, const char* label, const char* tooltip,
                  const Scale& scale, const std::vector<When>& when = {}) {
    static_assert(std::same_as<Number, float> || std::same_as<Number, int>);
    const Kind kind = std::same_as<Number, int> ? Kind::kInteger : Kind::kReal;
    const double initial = as_written(static_cast<float>(defaults_.*field));
    bind(field, {scale, name, label, tooltip, kind, initial}, when, {});
  }

  template <class Owner>
  void add_toggle(bool Owner::*field, const char* name, const char* label, const char* tooltip,
                  const std::vector<When>& when = {}) {
    const double initial = defaults_.*field ? 1 : 0;
    bind(field, {{}, name, label, tooltip, Kind::kToggle, initial}, when, {0, 1});
  }

  template <class Enum, class Owner>
  void add_choice(Enum Owner::*field, const char* name, const char* label, const char* tooltip,
                  const std::vector<Option<Enum>>& options, const std::vector<When>& when = {}) {
    Parameter parameter = {{}, name, label, tooltip, Kind::kChoice};
    std::vector<int> values;
    for (const Option<Enum>& option : options) {
      if (option.value == defaults_.*field) parameter.initial = values.size();
      parameter.choices.push_back({option.name, option.label, option.is_mask});
      values.push_back(static_cast<int>(option.value));
    }
    bind(field, parameter, when, values);
  }

  /// Holds while a toggle's or choice's `field` has one of `values`.
  template <class Field, class Owner>
  When when(Field Owner::*field, std::initializer_list<Field> values) const {
    When condition = {offset_of(field), {}};
    for (const Field value : values) condition.values.push_back(static_cast<int>(value));
    return condition;
  }

  /// `settings` are for this binding's controls().
  Options read(const Settings& settings) const {
    Options options;
    for (const auto& assign : assigners_) assign(settings, options);
    return options;
  }

 private:
  template <class Field, class Owner>
  std::ptrdiff_t offset_of(Field Owner::*field) const {
    return reinterpret_cast<const char*>(&(defaults_.*field)) -
           reinterpret_cast<const char*>(&defaults_);
  }

  template <class Field, class Owner>
  void bind(Field Owner::*field, const Parameter& parameter, const std::vector<When>& when,
            const std::vector<int>& values) {
    assigners_.push_back(
        [field, name = parameter.name, values](const Settings& settings, Options& options) {
          if constexpr (std::same_as<Field, float> || std::same_as<Field, int>) {
            options.*field = static_cast<Field>(std::get<double>(settings.get(name)));
          } else {
            options.*field = static_cast<Field>(values[settings.integer(name)]);
          }
        });
    add(parameter, when, offset_of(field), values);
  }

  Options defaults_;
  std::vector<std::function<void(const Settings&, Options&)>> assigners_;
};

}  // namespace planish
