// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

namespace planish {

/// Starts GEGL for its buffers alone. The plug-in runs no operation, and loading them all, with the
/// video and file libraries behind them, would take longer than filtering a small picture.
void start_gegl();

}  // namespace planish
