// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <limits>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Which neighbours count, and how much. Colour distances are the RMS over the channels.
struct Window {
  static constexpr float kUnlimited = std::numeric_limits<float>::infinity();

  int radius = 1;
  /// A neighbour this far or further from the centre, in the image, is left out.
  float threshold = kUnlimited;
  /// Of the Gaussian weight on distance in the guide.
  float range_sigma = kUnlimited;
  /// Of the Gaussian weight on distance in pixels.
  float spatial_sigma = kUnlimited;
  /// What becomes of a pixel that is alone in its window.
  enum class Lone { kMedian, kKept } lone = Lone::kMedian;
  /// Leaves out the corners.
  bool is_round = false;
  /// Quicker, with weights that are right to 3%.
  bool has_rough_weights = false;
};

/// The weighted mean of each pixel's window. The median for lone pixels is of 3x3.
/// `image` and `guide` have one channel or three, the same number.
Image window_mean(const View& image, const View& guide, const Window& window, Rect area,
                  Runner& runner);

/// The same for one `tile` of `result`, whose left edge is whole vectors from the result's, with a
/// window that varies from pixel to pixel. `tolerance` has a factor on the threshold, and then one
/// above 0 on the range sigma for each channel. Its weights must be rough.
void varying_window_mean(const View& image, const View& guide, const Window& window,
                         const View& tolerance, Rect tile, Image& result);

}  // namespace planish
