// SPDX-License-Identifier: LGPL-3.0-or-later

// What the two automatic denoisers share: the steps before and after the denoiser proper.
//
// The constants in this folder were chosen by PSNR on the tuning sets of docs/results.md, and on
// simulated cases of the fault that each step is for.
#pragma once

#include <optional>

#include "filters/graph/builder.h"
#include "filters/measure/noise.h"

namespace planish {

struct NoiseReduction {
  float strength = 1;
  /// Factors on `strength`, for brightness and for colour.
  float luma_amount = 1;
  float chroma_amount = 1;
  /// If above 0, white noise of this many levels of 255 is assumed everywhere.
  float noise_level = 0;
  bool hot_pixels = false;
  /// If set, this noise is assumed everywhere, unless `noise_level` overrules it.
  std::optional<NoiseMeasurement> given;
  /// For measuring it, otherwise.
  NoiseEvidence evidence;

  /// Whether the noise is found by this release, here or for `given`. Otherwise the result is set
  /// by hand, and keeps its look.
  bool is_measured() const { return noise_level == 0 && (!given || given->is_complete != 0); }
};

enum class Method { kWindowPyramid, kNonlocal };

enum class Afterwards {
  kNothing,
  /// LostTexture, unless the noise is set by hand.
  kLostTexture,
  /// refined(), which was fitted to kNonlocal. It fades out as the amounts go from 1 to 2, since it
  /// would bring back what they remove.
  kRefinement,
};

struct Denoiser {
  Method method;
  Afterwards afterwards = Afterwards::kNothing;
};

/// The input without the noise that `options` give, or else that is measured in each place. Amounts
/// above 1 make `denoiser` assume more noise. Below 1 it assumes the same and part of the input is
/// mixed back, which leaves an even, natural grain.
Stage reduce_noise(GraphBuilder& graph, const NoiseReduction& options, Denoiser denoiser);

/// What the refinement is given at the usual amounts, if `map` has the NoiseMap's values.
Stage before_refinement(GraphBuilder& graph, const Stage& picture, const Stage& map);

}  // namespace planish
