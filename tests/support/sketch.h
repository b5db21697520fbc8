// SPDX-License-Identifier: LGPL-3.0-or-later

// A picture in a few numbers, from which its distance to another can still be estimated.
#pragma once

#include <array>
#include <string>

#include "filters/image/image.h"

namespace planish::test {

/// A count sketch: each value is added, with a random sign, to a random one of these sums.
using Sketch = std::array<double, 12>;

Sketch sketch_of(const View& picture);

/// The RMS difference of the two pictures, in levels of 255. It is usually right to within 20%,
/// wherever in the pictures they differ.
double distance(const Sketch& a, const Sketch& b);

/// As the body of an initialiser list.
std::string to_text(const Sketch& sketch);

}  // namespace planish::test
