// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/settings/binding.h"

#include <algorithm>
#include <stdexcept>

namespace planish {

void ParameterList::add(const Parameter& parameter, const std::vector<When>& when,
                        std::ptrdiff_t offset, const std::vector<int>& values) {
  entries_.push_back({parameter, when, offset, values});
}

Controls ParameterList::controls() const {
  std::vector<Parameter> parameters;
  for (const Entry& entry : entries_) {
    Parameter& parameter = parameters.emplace_back(entry.parameter);
    for (const When& when : entry.when) parameter.when.push_back(resolve(when));
    parameter.is_for_experts |= parameter.needs_manual();
  }
  return Controls(parameters, presets_, preset_tooltip);
}

Condition ParameterList::resolve(const When& when) const {
  const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& each) { return each.offset == when.offset; });
  if (entry == entries_.end()) throw std::logic_error("a condition's field has no parameter");
  Condition condition = {entry->parameter.name, {}};
  for (int number = 0; number < std::ssize(entry->values); ++number) {
    if (std::count(when.values.begin(), when.values.end(), entry->values[number]) > 0) {
      condition.numbers.push_back(number);
    }
  }
  return condition;
}

}  // namespace planish
