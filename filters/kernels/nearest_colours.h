// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

inline constexpr int kNearestColoursReach = 3;

/// Gives each pixel the mean of the colours around it in `smooth`, weighted by Gaussians of their
/// distance in pixels and of their Euclidean distance from its own colour in `original`.
///
/// That is its most likely colour, if the original is the smooth picture under texture of about
/// `range_sigma`. So edges and corners move back to where they were, and flat areas stay flat.
Image nearest_colours(const View& smooth, const View& original, float spatial_sigma,
                      float range_sigma, Rect area, Runner& runner);

}  // namespace planish
