// SPDX-License-Identifier: LGPL-3.0-or-later

// Finding the parts of a picture that have texture, so that a plain backdrop, sky or margin does
// not hide it from a measurement.
#pragma once

#include "filters/graph/measurer.h"

namespace planish {

struct TexturedParts {
  /// A dozen or so, in which what is plain has no weight.
  std::vector<Sample> samples;
  /// About that of the picture, if it were cropped to these parts.
  float long_side;
};

/// They must cover about a tenth of the picture. If nothing stands out, they are all of it.
TexturedParts textured_parts(Sampler& sampler);

/// Appends the mean of |finer - coarser| in each cell of `side` that `sample` shows. Both are one
/// channel of the sample, halved `level` times.
void add_cell_contrasts(const View& finer, const View& coarser, const Sample& sample, int level,
                        int side, std::vector<float>& contrasts);

}  // namespace planish
