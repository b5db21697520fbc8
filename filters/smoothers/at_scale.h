// Smoothing at any size for the same cost: on a reduced picture, with the edges restored after.
#pragma once

#include "filters/graph/scene.h"

namespace planish {

/// Runs `smoother` on `input` halved `levels` times. On the way back up, each pixel picks from the
/// results around it by its own colour, so edges stronger than `contrast` are as sharp as they
/// were.
Stage at_scale(Scene& scene, const Stage& input, int levels, float contrast,
               const std::function<Stage(const Stage&)>& smoother);

/// How often to halve so that `size` pixels become at most `largest`.
int levels_for(float size, float largest);

}  // namespace planish
