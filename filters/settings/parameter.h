// SPDX-License-Identifier: LGPL-3.0-or-later

// A filter's controls as the hosts see them; binding.h makes them. Properties, procedure arguments,
// dialogs and the reference pages are all made from these.
//
// Names, order and choice numbers are stored in users' files and scripts: add at the end only.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "filters/settings/messages.h"

namespace planish {

inline constexpr const char* kAuto = "auto";

enum class Kind { kInteger, kReal, kToggle, kChoice, kText };

/// kAcross and kDown are the two halves of a Place, and follow each other.
enum class Unit { kNone, kPixels, kAcross, kDown };

struct Range {
  double low = 0;
  double high = 0;
};

/// One option of a choice. Its number is its position.
struct Choice {
  const char* name;
  const char* label;
  /// Whether it shows a mask, white where the filter works. Only for a Parameter::is_view.
  bool is_mask = false;
};

/// Holds while a toggle or choice has one of `numbers` (a toggle: 0 is off, 1 is on).
struct Condition {
  const char* parameter;
  std::vector<int> numbers;
};

/// Text, or a number: toggles and choices are numbers too.
using Value = std::variant<double, std::string>;

/// The values that a number may have, and how a dialog offers them.
struct Scale {
  /// What is accepted; toggles and choices need none. XCF stores reals as floats, so an end that a
  /// float would round outwards could not be read back.
  Range range = {};
  /// What a slider spans, if less than `range`.
  Range slider = {};
  /// Above 1, a slider gives more room to small values.
  double gamma = 1;
  /// Decimal places in a dialog.
  int digits = 2;
  Unit unit = Unit::kNone;
};

struct Parameter : Scale {
  const char* name = "";
  const char* label = "";
  const char* tooltip = "";
  Kind kind = Kind::kReal;
  double initial = 0;
  std::vector<Choice> choices = {};
  /// The parameter has an effect, and is shown, only while all of these hold.
  std::vector<Condition> when = {};
  /// For scripts only: no dialog shows it.
  bool hidden = false;
  /// Dialogs show it below the rest.
  bool is_for_experts = false;
  /// Its options after the first show how the filter works, rather than its result.
  bool is_view = false;
  /// If set, dialogs show it straight after the parameter of this name.
  const char* shown_after = nullptr;

  bool is_place() const { return unit == Unit::kAcross || unit == Unit::kDown; }
  bool is_number() const { return kind == Kind::kInteger || kind == Kind::kReal; }

  /// Whether it applies only while `auto` is off.
  bool needs_manual() const;

  Value initial_value() const;
  Range accepted_range() const;
  Range slider_range() const { return slider.high > slider.low ? slider : accepted_range(); }

  /// What an arrow key adds: a power of ten near a hundredth of the slider.
  double small_step() const;

  /// Throws an Error that names this parameter and what it accepts, unless it accepts `value`.
  void check(const Value& value) const;

  /// Reads and checks a value as scripts write it, the same in every locale. Throws Error.
  Value parse(std::string_view text) const;

  /// The reverse of parse().
  std::string format(const Value& value) const;
};

/// A name as it is declared, from one as people type it: "Color_Amount" is "colour-amount".
std::string canonical_name(std::string_view typed);

/// A built-in set of values, in the syntax of Settings::parse(). While it is chosen, they replace
/// the user's values of the parameters it names, unless kAdjustStyle is on.
struct Preset {
  const char* name;
  const char* label;
  const char* values;
};

}  // namespace planish
