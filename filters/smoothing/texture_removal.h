// SPDX-License-Identifier: LGPL-3.0-or-later

// The automatic modes of Remove Texture and Smooth: the papers' parameters, from a measured
// texture.
//
// The constants were tuned on the texture set of docs/results.md, and on photos of mosaics and
// stitching by a model's eye.
#pragma once

#include "filters/graph/builder.h"
#include "filters/measure/texture.h"

namespace planish {

/// The user's factors on what was measured.
struct TextureFactors {
  float strength = 1;
  float size = 1;
  float contrast = 1;
};

/// The texture that the functions below should remove.
Texture texture_to_remove(const Texture& measured, const TextureFactors& factors);

/// The input without `texture`, by kernel regression.
Stage regressed_structure(GraphBuilder& graph, const Texture& texture);

/// The texture_map() that regressed_structure() starts from.
Stage regressed_texture_map(GraphBuilder& graph, const Texture& texture);

/// The input without `texture`, by guided non-local smoothing.
Stage nonlocal_structure(GraphBuilder& graph, const Texture& texture);

}  // namespace planish
