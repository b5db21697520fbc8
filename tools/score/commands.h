#pragma once

#include <string>
#include <vector>

#include "filters/settings/settings.h"
#include "tools/score/chain.h"

namespace planish::score {

struct Request {
  std::vector<std::string> operands;
  Settings options;
  Chain chain;
};

struct Command {
  const char* name;
  /// What follows the name, for the help.
  const char* usage;
  const char* summary;
  std::size_t fewest_operands;
  std::size_t most_operands;
  bool takes_chain;
  Controls options;
  /// Returns what to print. Throws Error.
  std::string (*run)(const Request& request);
};

const std::vector<Command>& commands();

}  // namespace planish::score
