// SPDX-License-Identifier: LGPL-3.0-or-later

// Measuring the scale and contrast of a picture's texture.
//
// Texture is detail that is everywhere, where edges are only here and there; so the typical detail
// in each band of scales is taken. That falls once the scale passes the texture's, until the
// picture's own shapes make it rise again. What stands above the trough is texture.
//
// The constants were tuned on the texture set of docs/results.md, and on photos of mosaics and
// stitching by a model's eye.
#pragma once

#include "filters/graph/measurer.h"

namespace planish {

struct Texture {
  /// The sigma, in pixels, of the blur that leaves none of it visible.
  float scale = 1;
  /// Its mean deviation in brightness and in each opponent colour.
  float luma = 0;
  float chroma = 0;
};

/// Texture is removed on a picture that is halved until its scale is at most this.
inline constexpr float kWorkingTextureScale = 3.6F;

extern const Estimator<Texture> kTextureEstimator;

}  // namespace planish
