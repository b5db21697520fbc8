// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/files/reports/losses.h"

namespace planish {

/// Names the bytes of a TIFF file that no tag accounts for, if they are more than the remains of a
/// directory that was rewritten. No copy has them.
void name_stray_bytes(std::string_view file, Losses& losses);

}  // namespace planish
