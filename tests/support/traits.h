// SPDX-License-Identifier: LGPL-3.0-or-later

// What the generic tests must know of a filter, and cannot tell from its declaration.
#pragma once

#include "filters/catalogue/catalogue.h"

namespace planish::test {

struct Traits {
  /// Adds what the filter is there to remove; null if any picture gives it work.
  Image (*add_work)(const View& picture) = nullptr;
  /// What it measures is that addition, and so the same in every picture that has it.
  bool measures_added_work = false;
  /// It returns any picture with less noise in it, rather than draw another.
  bool is_smoother = false;
  /// It finds a subject, and so finds another in a crop.
  bool finds_subject = false;
  /// The parameter that widens its reach, if that is not in pixels.
  const char* relative_size = nullptr;
  /// Settings under which it matches patches anew in every pass, which magnifies rounding.
  const char* rematching = nullptr;
  /// How far a stored result may move, in levels of 255: a few times what the vector targets'
  /// rounding was seen to cause.
  double tolerance = 0.02;
};

/// Throws for a filter that has no line in the table.
const Traits& traits_of(const Filter& filter);

}  // namespace planish::test
