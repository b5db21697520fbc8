// SPDX-License-Identifier: LGPL-3.0-or-later

// Most JPEG files hold colour at half size, which dulls coloured type and lets its ink bleed. Over
// a few pixels, colour is mostly a straight-line function of brightness, as in He, Sun and Tang's
// guided filter. That line is fitted at half size, and applied to the fine detail of brightness.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

inline constexpr int kColourDetailReach = 14;

/// What Cb and Cr would have lost, had `rgb` been stored so with its blocks at the corner.
Image colour_detail(const View& rgb, Rect area, Runner& runner);

}  // namespace planish
