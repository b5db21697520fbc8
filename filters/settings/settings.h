// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/rect.h"
#include "filters/settings/controls.h"

namespace planish {

/// A valid value for each of a filter's parameters.
class Settings {
 public:
  /// The defaults. `controls` must outlive the settings.
  explicit Settings(const Controls& controls);

  /// Reads what a script wrote, such as "radius=4 strength=1.2", in any locale. A paper's parameter
  /// turns `auto` off, and a value beside a preset overrides the preset's. Unknown names and values
  /// out of range are an Error, and so is a value that its parameter's conditions would leave
  /// without effect. The text of `measurement` is not read here: it is checked when a filter uses
  /// it, and otherwise ignored.
  static Settings parse(const Controls& controls, std::string_view text);

  /// For calls that cannot tell a given argument from an omitted one: parse()'s rules, applied to
  /// the values that differ from their defaults.
  Settings as_scripted() const;

  /// The values that have an effect and differ from their defaults, as parse() reads them.
  std::string to_string() const;

  const Controls& controls() const { return *controls_; }

  /// Throws Error for an unknown name or a value out of range.
  void set(std::string_view name, Value value);

  /// By name, for hosts and dialogs; a filter gets its values as a struct, from a Binding. These
  /// throw Error for an unknown name. integer() also reads toggles, and the numbers of choices.
  const Value& get(std::string_view name) const { return values_[controls_->index_of(name)]; }
  int integer(std::string_view name) const;
  const std::string& text(std::string_view name) const { return std::get<std::string>(get(name)); }

  /// Of the parameters in Unit::kAcross and Unit::kDown, if there are any.
  Place place() const;
  void set_place(Place place);

  /// Whether `parameter` has an effect with these values, and so belongs in a dialog.
  bool applies(const Parameter& parameter) const;

  /// The same result with no preset chosen: its values are filled in, and adjusted if kAdjustStyle
  /// is on. Nothing else knows what a preset does.
  Settings unstyled() const;

  /// What a filter runs with: unstyled(), with the default for whatever does not apply.
  Settings resolved() const;

  friend bool operator==(const Settings&, const Settings&) = default;

 private:
  const Condition* unmet(const Parameter& parameter) const;
  // 0 if there is no such toggle or choice.
  int integer_if_any(const char* name) const { return controls_->has(name) ? integer(name) : 0; }

  // These are in script_rules.cc, with parse(), as_scripted() and to_string().
  // What keeps `parameter` from the value that it was given; mostly null.
  const Condition* obstacle_to(const Parameter& parameter) const;
  std::vector<const Parameter*> changed() const;
  // Turns `auto` off if one of `given` needs that, and throws if one would still have no effect.
  void validate_scripted(const std::vector<const Parameter*>& given);

  const Controls* controls_;
  std::vector<Value> values_;
};

}  // namespace planish
