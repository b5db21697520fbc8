#pragma once

#include <algorithm>
#include <vector>

namespace planish {

/// The value that `share` of `values` lie below; 0 if there are none.
inline float quantile(std::vector<float> values, float share) {
  if (values.empty()) return 0;
  const auto position = values.begin() + static_cast<std::ptrdiff_t>(share * (values.size() - 1));
  std::nth_element(values.begin(), position, values.end());
  return *position;
}

}  // namespace planish
