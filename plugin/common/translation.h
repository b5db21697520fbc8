// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

namespace planish {

inline constexpr const char* kTextDomain = "planish";

/// Makes translate() use Planish's catalogue in the host's language.
void start_translation();

}  // namespace planish
