// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/procedures/chain_procedure.h"

namespace planish {

/// Shows Planish's window, with a suggestion for the first drawable, and returns what the user
/// chose. `obstacle` says why there can be no layer effects, or is empty; a GIMP without any gives
/// none. Throws Cancelled.
ChainCall ask_chain(const ChainCall& last, const std::vector<DrawableRef>& drawables,
                    const std::optional<std::string>& obstacle);

}  // namespace planish
