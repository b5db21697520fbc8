// SPDX-License-Identifier: LGPL-3.0-or-later

// What the networks that restore a picture share: they take RGB less 0.5, and give a correction to
// each channel and the logit of a gate.
#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Their input, from a grey or RGB `picture`.
View centred_rgb(const View& picture, Rect area, Runner& runner);

/// The gated `correction` for each channel of `picture`, and then the gate: 1 where the network
/// found what it is for, and exactly 0 where it is sure not to have.
Image gated(const View& correction, const View& logit, const View& picture, Rect area,
            Runner& runner);

}  // namespace planish
