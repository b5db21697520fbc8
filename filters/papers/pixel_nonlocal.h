// SPDX-License-Identifier: LGPL-3.0-or-later

// Pixel-level non-local smoothing (Xu, Liu, Hou, Zhen, Shao and Cheng).
//
// Similar patches are stacked, similar pixel positions within the stack are grouped, and each group
// loses its small Haar coefficients. Texture differs from one member of a group to the next and so
// goes; structure is what they share.
#pragma once

#include "filters/kernels/patch_groups.h"

namespace planish {

/// The defaults are the paper's fast variant.
struct PixelGrouping {
  int search = 15;  // R
  int step = 4;     // s; a larger one than m counts as m
  int patch = 4;    // m
  int iterations = 10;

  PatchGrid grid() const {
    return {.patch = patch, .step = std::min(step, patch), .search_radius = search / 2};
  }
};

/// One pass as the paper describes it. `image` is YCbCr or grey, is matched on its first channel,
/// and is read up to the grid's reach around `area`.
Image nonlocal_pass(const View& image, const PatchGrid& grid, float threshold, Rect area,
                    Runner& runner);

/// The paper's σ for one piece of a picture: how much similar pixels differ, on the 0..1 scale.
float similar_pixel_spread(const View& picture, Runner& runner);

/// For our guided variant. The defaults were tuned on the texture set of docs/results.md, whose
/// texture deviates by about 0.03, mostly in brightness.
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

/// The passes numbered from `first` on.
struct GuidedPasses {
  PatchGrid grid;
  Guidance guidance;
  int first;
  int count;
};

/// Our variant. It matches on a fixed, lightly blurred guide in which colour counts for more, moves
/// the grid between passes, and leaves alone the groups that differ too much in the guide.
///
/// `start` is the result of the earlier passes, and is read up to `count` times the grid's reach
/// around `area`. `original` is the first pass's input, and is read further by the guide's blur.
/// Both are in opponent colours.
View guided_passes(const View& start, const View& original, const GuidedPasses& passes, Rect area,
                   Runner& runner);

}  // namespace planish
