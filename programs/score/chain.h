// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <gegl.h>

#include <span>
#include <string>
#include <vector>

#include "plugin/common/gobject_ptr.h"

namespace planish::score {

/// GEGL operations in a row, written as for the `gegl` command: each name, then its properties as
/// `name=value`. Unlike that command, it refuses what it does not understand.
class Chain {
 public:
  /// Throws Error for an unknown operation or property, or a value that the property does not take.
  explicit Chain(std::span<const std::string> words);

  /// The result within the input's extent. Throws Error if an operation fails.
  Owned<GeglBuffer> apply(Owned<GeglBuffer> input) const;

 private:
  GeglNode* build(GeglNode* graph, GeglNode* source) const;

  struct Step {
    std::string operation;
    std::vector<std::pair<std::string, std::string>> properties;
  };

  std::vector<Step> steps_;
};

}  // namespace planish::score
