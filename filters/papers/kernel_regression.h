// SPDX-License-Identifier: LGPL-3.0-or-later

// Texture removal by bilateral kernel regression (Su, Wu, Zeng, Yan and Luo).
//
// Blurring removes most of the local variation of texture, and little of an edge's. That tells the
// two apart, and gives a structure descriptor: blurred in texture, sharp at edges. A joint
// bilateral filter then rebuilds the picture with the descriptor's help, and the whole is repeated.
#pragma once

#include "filters/kernels/joint_bilateral.h"

namespace planish {

/// The paper's text allows several readings of the regression.
enum class Regression {
  /// Averages the current picture, with weights from the descriptor.
  kCurrent,
  /// Averages the input, with weights from the descriptor. Keeps most.
  kOriginal,
  /// Averages the descriptor, with weights from the current picture: equation 4. Flattest.
  kDescriptor,
};

/// The defaults are the paper's.
struct KernelRegression {
  float texture_scale = 1.5F;  // σt
  float spatial_sigma = 5;     // σs
  float range_sigma = 0.03F;   // σr
  int iterations = 5;
  float alpha = 0.25F;
  float beta = 0.5F;
  Regression regression = Regression::kCurrent;
  Accuracy accuracy = Accuracy::kFine;

  Bilateral kernel() const { return {spatial_sigma, range_sigma, accuracy}; }
};

/// One iteration: the next picture from the `current` one. `original` is the first iteration's
/// input, and is only read for Regression::kOriginal. Both have one channel or three.
View regress(const View& current, const View& original, const KernelRegression& settings, Rect area,
             Runner& runner);

/// w, as one channel: 0 for structure, 1 for texture.
View texture_map(const View& image, const KernelRegression& settings, Rect area, Runner& runner);

/// How far around `area` texture_map() reads.
int texture_map_reach(const KernelRegression& settings);

/// How far regress() reads `original`. It reads `current` further by texture_map_reach().
int regression_reach(const KernelRegression& settings);

}  // namespace planish
