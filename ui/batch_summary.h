// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/batch/batch.h"

namespace planish {

/// In a window with every failure and note, which offers to open the results.
void show_summary(const BatchSummary& summary, const std::string& output_folder);

}  // namespace planish
