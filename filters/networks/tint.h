// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// A network's RGB `correction` is never exactly grey, and would tint a black-and-white picture.
/// This is the correction with the channels of `picture`, and grey wherever that is grey within 5
/// pixels.
View without_tint(const View& correction, const View& picture, Rect area, Runner& runner);

}  // namespace planish
