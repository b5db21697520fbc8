#pragma once

#include "plugin/common/chain.h"
#include "plugin/files/losses.h"

namespace planish {

/// One file on its way to its result, by either route.
struct Conversion {
  std::string input;
  /// Its bytes, which read_picture_file() has passed.
  std::string file;
  const std::vector<Step>& steps;
  /// As in BatchOptions.
  int quality;

  /// What the route finds.
  Losses losses = {};
  bool is_doubtful = false;
};

}  // namespace planish
