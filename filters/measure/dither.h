// SPDX-License-Identifier: LGPL-3.0-or-later

// Recognising the patterns that have no period.
#pragma once

#include <span>

#include "filters/graph/measurer.h"
#include "filters/measure/spectrum.h"

namespace planish {

/// Error diffusion, inkjets and a mezzotint put their noise into the finest detail. There the
/// spectrum rises, while that of a photo, or of a photo's noise, falls or stays level.
bool has_dithered_spectrum(const PowerSpectrum& spectrum);

/// A GIF's dither is too faint for that, but has few colours, which alternate from pixel to pixel.
bool has_dithered_palette(std::span<const Sample> samples);

}  // namespace planish
