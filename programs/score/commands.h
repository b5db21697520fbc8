// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>
#include <vector>

#include "filters/settings/binding.h"
#include "programs/score/blend.h"
#include "programs/score/chain.h"

namespace planish::score {

struct Options {
  bool csv = false;
  float share = 0.8F;
  Match match = Match::kLevels;
  int bins = 64;
  bool counts = false;
};

/// Every command's options, as parameters.
const Binding<Options>& option_binding();

struct Request {
  std::vector<std::string> operands;
  Options options;
  Chain chain;
};

struct Command {
  const char* name;
  /// What follows the name, for the help. The command takes the options that this shows, and a
  /// chain if this shows one.
  std::string_view usage;
  const char* summary;
  std::size_t fewest_operands;
  std::size_t most_operands;
  /// Returns what to print. Throws Error.
  std::string (*run)(const Request& request);
};

const std::vector<Command>& commands();

}  // namespace planish::score
