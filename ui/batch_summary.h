#pragma once

#include "plugin/batch/batch.h"

namespace planish {

/// In a window with every failure and note, or as a message if there are none.
void show_summary(const BatchSummary& summary);

}  // namespace planish
