// SPDX-License-Identifier: LGPL-3.0-or-later

// How a batch treats files.
#pragma once

#include "filters/settings/controls.h"

namespace planish {

/// Declared like a filter's parameters, so that arguments and the dialog are made in the same way.
const Controls& batch_controls();

struct BatchOptions {
  /// Throws Error.
  static BatchOptions parse(std::string_view text);

  bool subfolders = false;
  /// Of the results; empty for each input's own.
  std::string extension;
  /// From 1 to 100, or 0 to lose as little as the format allows.
  int quality = 0;
  bool keep_dates = false;
  bool dry_run = false;
  bool drop_hdr = false;
};

}  // namespace planish
