// SPDX-License-Identifier: LGPL-3.0-or-later

// What a picture needs, from the measurements of the filters that clean up.
#pragma once

#include "filters/catalogue/step.h"

namespace planish {

struct Suggestion {
  /// What is wrong, as a heading: "Strong noise and some dust".
  std::string words;
  /// In the order in which they should run; none for a clean picture.
  std::vector<Step> steps;
};

/// The sampler's pixels are in Light::kPerceptual.
Suggestion suggest(Sampler& sampler);

}  // namespace planish
