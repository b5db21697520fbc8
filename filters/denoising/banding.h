// SPDX-License-Identifier: LGPL-3.0-or-later

// Banding: an offset for each whole row or column, from a sensor's read-out.
//
// To a denoiser it looks like a picture of lines. But a line's height above its neighbours is the
// same all along it, so it is read where the line crosses plain parts, and taken off everywhere.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

inline constexpr int kBandingReach = 20 * kCell;

/// Whether any cell of `noise` reports banding.
bool has_banding(const NoiseMap& noise);

/// `area` of a grey or RGB `picture`, in opponent colours and without the banding that `noise`
/// reports. If it reports any, both are read up to kBandingReach around the area.
View opponent_without_banding(const View& picture, const NoiseMap& noise, Rect area,
                              Runner& runner);

}  // namespace planish
