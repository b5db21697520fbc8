// SPDX-License-Identifier: LGPL-3.0-or-later

// Chains that the user has saved by name, for every GIMP and for the batch. docs/dialogs.md has the
// file's format, which every later release must read.
#pragma once

#include "filters/catalogue/step.h"

namespace planish {

struct ChainItem {
  Step step;
  bool is_on = true;
};

using Chain = std::vector<ChainItem>;

Chain chain_of(const std::vector<Step>& steps);

/// Those that are on.
std::vector<Step> steps_of(const Chain& chain);

/// These throw Error, and leave a file that they cannot read as it is. The names are sorted.
std::vector<std::string> preset_names();
Chain load_preset(const std::string& name);
void save_preset(const std::string& name, const Chain& chain);
void delete_preset(const std::string& name);

}  // namespace planish
