// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/batch/batch.h"

namespace planish {

/// Shows the batch dialog until its values can be run, and returns them. Throws Cancelled.
Batch ask_batch(const Batch& initial);

}  // namespace planish
