// What a batch does, apart from where: its filters, and how it treats files.
#pragma once

#include "plugin/common/chain.h"

namespace planish {

/// Reads filters' names, each followed by its settings: "denoise strength=2 enhance-detail".
/// `first_settings` are more for the first. Throws an Error for whatever would fail on every file.
std::vector<Step> parse_steps(std::string_view text, std::string_view first_settings);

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
};

}  // namespace planish
