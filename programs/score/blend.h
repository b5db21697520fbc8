// SPDX-License-Identifier: LGPL-3.0-or-later

// Test pictures with a known truth, as Xu et al. make them: flat artwork under a natural texture.
#pragma once

#include "filters/image/image.h"

namespace planish::score {

/// How a blend, which has lost contrast and taken on the texture's colour, is brought back.
enum class Match { kLevels, kHistogram, kNone };

/// `share` of `artwork` and the rest of `texture`, which is mirrored as often as it takes to cover
/// the artwork. Both start at the origin. The result has the artwork's channels.
Image blend(const View& artwork, const View& texture, float share, Match match);

}  // namespace planish::score
