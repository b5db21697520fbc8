// SPDX-License-Identifier: LGPL-3.0-or-later

// Removing the relief of silk-finish photo paper.
//
// It is added to the picture as a few waves, whose strength and phase drift slowly. Each is
// demodulated, averaged over a few periods and subtracted: a notch filter that follows the drift.
// Nothing else in the picture changes.
#pragma once

#include "filters/measure/screen.h"

namespace planish {

/// One channel: what to add to each of a grey or RGB `picture`'s.
Image embossing_correction(const View& picture, const Honeycomb& honeycomb, Rect area,
                           Runner& runner);

/// How far around `area` embossing_correction() reads.
int embossing_reach(const Honeycomb& honeycomb);

}  // namespace planish
