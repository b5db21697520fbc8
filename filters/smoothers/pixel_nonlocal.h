// Pixel-level non-local smoothing (Xu, Liu, Hou, Zhen, Shao and Cheng).
//
// Similar patches are stacked, similar pixel positions within the stack are grouped, and each group
// loses its small Haar coefficients. Texture differs from one member of a group to the next and so
// goes; structure is what they share.
#pragma once

#include "filters/graph/scene.h"

namespace planish {

/// The defaults are the paper's fast variant.
struct PixelGrouping {
  int search = 15;  // R
  int step = 4;     // s, at most m
  int patch = 4;    // m
  int iterations = 10;
};

/// As printed: in YCbCr, matching on luma again in every pass.
Stage printed_nonlocal(Scene& scene, const Stage& input, const PixelGrouping& grouping,
                       float threshold);

/// The paper's σ for one piece of a picture: how much similar pixels differ, on the 0..1 scale.
float similar_pixel_spread(const View& picture, Runner& runner);

/// The defaults suit a texture that deviates by about 0.03, mostly in brightness.
struct Guidance {
  /// Thresholds for the Haar coefficients of brightness and of the opponent colours.
  float luma = 0.046F;
  float chroma = 0.008F;
  /// How many times more colour counts in the guide than brightness.
  float colour_weight = 2.2F;
  /// A group whose rows differ by more than this in the guide is left alone.
  float edge = 0.046F;
  /// The sigma of the guide's blur, in pixels.
  float guide_blur = 0.7F;

  /// For a texture that is `factor` times as strong.
  Guidance scaled(float factor) const {
    return {luma * factor, chroma * factor, colour_weight, edge * factor, guide_blur};
  }
};

/// Matches on a fixed, lightly blurred guide in which colour counts for more, moves
/// the grid between passes, and leaves alone the groups that differ too much in the guide.
Stage guided_nonlocal(Scene& scene, const Stage& input, const PixelGrouping& grouping,
                      const Guidance& guidance);

}  // namespace planish
