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
};

/// The weighted mean of each pixel's window. The median for lone pixels is of 3x3.
/// `image` and `guide` have one channel or three, the same number. `tolerance`, if given, is one
/// channel that multiplies the threshold and the range sigma of each pixel's window.
Image window_mean(const View& image, const View& guide, const Window& window, Rect area,
                  Runner& runner, const View* tolerance = nullptr);

}  // namespace planish
