// SPDX-License-Identifier: LGPL-3.0-or-later

// Turning the bands of a posterised sky back into a gradient.
//
// Bands are too wide and too faint for a network to see. They are known by three things: most
// pixels equal their neighbours exactly, which grain and texture never do; the steps between them
// are low; and several steps lead the same way, unlike those between the panels of a screenshot.
#pragma once

#include "filters/graph/stage.h"

namespace planish {

/// `repaired`, with a gradient wherever `input` has bands. The gradient has half an 8-bit
/// level of dither, or rounding would bring bands back.
Stage without_bands(const Stage& repaired, const Stage& input);

}  // namespace planish
