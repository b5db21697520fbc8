#pragma once

#include "plugin/procedures/batch.h"

namespace planish {

/// Shows the batch dialog until its values can be run, and returns them. Throws Cancelled.
Batch ask_batch(const Batch& initial);

}  // namespace planish
