// The automatic mode's controls, which Remove Texture and Smooth share.
#pragma once

#include "filters/graph/filter.h"
#include "filters/measure/texture.h"

namespace planish {

Parameter texture_size_parameter();
Parameter texture_contrast_parameter();

/// The measured texture, with the user's factors and the strength applied.
Texture texture_to_remove(const Scene& scene, const Settings& settings);

/// Runs `smoother` at the size where the texture's scale is at most kWorkingTextureScale.
Stage at_texture_scale(Scene& scene, const Texture& texture,
                       const std::function<Stage(const Stage&, const Texture&)>& smoother);

/// How many times more a difference in colour should count than one in brightness. Most texture is
/// light and shade, which leaves colour as the better sign of an edge.
float colour_weight(const Texture& texture);

}  // namespace planish
