// SPDX-License-Identifier: LGPL-3.0-or-later

// How much memory some work moves. Needs Linux, and a program that exports its symbols.
#pragma once

#include <functional>

namespace planish::timing {

/// In bytes, for the whole process: GEGL's share counts as well as ours.
struct Traffic {
  /// By the C library's memcpy, memmove and memset. A loop that converts pixels does not count.
  double copied;
  /// Pages that the system had to supply.
  double mapped;
};

/// Slows `work` down, and leaves the process without huge pages.
Traffic traffic_of(const std::function<void()>& work);

}  // namespace planish::timing
