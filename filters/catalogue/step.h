// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/filter.h"

namespace planish {

/// One filter of a chain.
struct Step {
  const Filter* filter;
  Settings settings;

  /// Its name and settings, as a script gives them: "denoise strength=2".
  std::string to_string() const {
    const std::string values = settings.to_string();
    return std::string(filter->name).append(values.empty() ? "" : " ").append(values);
  }

  friend bool operator==(const Step&, const Step&) = default;
};

inline std::string to_string(const std::vector<Step>& steps) {
  std::string text;
  for (const Step& step : steps) text.append(text.empty() ? "" : " ").append(step.to_string());
  return text;
}

}  // namespace planish
