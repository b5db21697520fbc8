// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

namespace planish::timing {

/// Runs independent multiply-adds on the widest vectors, and returns how many operations that was.
double run_peak_loop();

}  // namespace planish::timing
