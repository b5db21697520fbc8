#pragma once

#include "filters/settings/controls.h"

namespace planish {

/// A valid value for each of a filter's parameters.
class Settings {
 public:
  /// The defaults. `controls` must outlive the settings.
  explicit Settings(const Controls& controls);

  /// Reads what a script wrote, such as "radius=4 strength=1.2", in any locale. Nothing it says is
  /// ignored: a paper's parameter turns `auto` off, and any other value that could have no effect
  /// is an Error, as are unknown names and values out of range.
  static Settings parse(const Controls& controls, std::string_view text);

  /// For calls that cannot tell a given argument from an omitted one: parse()'s rules, applied to
  /// the values that differ from their defaults.
  Settings as_scripted() const;

  /// The values that have an effect and differ from their defaults, as parse() reads them.
  std::string to_string() const;

  const Controls& controls() const { return *controls_; }

  /// Throws Error for an unknown name or a value out of range.
  void set(std::string_view name, Value value);

  const Value& get(std::string_view name) const { return values_[controls_->index_of(name)]; }
  float real(std::string_view name) const;
  int integer(std::string_view name) const;
  bool toggle(std::string_view name) const { return integer(name) != 0; }
  const std::string& text(std::string_view name) const { return std::get<std::string>(get(name)); }

  /// `Enum` lists the parameter's choices in their order.
  template <class Enum>
  Enum choice(std::string_view name) const {
    return static_cast<Enum>(integer(name));
  }

  /// Whether `parameter` has an effect with these values, and so belongs in a dialog.
  bool applies(const Parameter& parameter) const { return unmet(parameter) == nullptr; }

  /// What a filter runs with: the chosen preset's values, and defaults for whatever does not apply.
  Settings resolved() const;

  friend bool operator==(const Settings&, const Settings&) = default;

 private:
  const Condition* unmet(const Parameter& parameter) const;
  std::vector<const Parameter*> changed() const;
  void honour(const std::vector<const Parameter*>& given);

  const Controls* controls_;
  std::vector<Value> values_;
};

}  // namespace planish
