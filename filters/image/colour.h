// SPDX-License-Identifier: LGPL-3.0-or-later

// Linear maps between colour spaces. A grey picture is its own luma in each, so that it gives the
// same result as one channel or three.
#pragma once

#include <array>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Conversion to float can leave black or white this far from 0 or 1.
inline constexpr float kClippingTolerance = 1e-5F;

/// Each row makes one channel of the result.
using ColourMatrix = std::array<std::array<float, 3>, 3>;

/// Brightness, red against blue, and green against magenta. The rows are orthogonal and equally
/// long, so white noise stays white and equally strong in all three, and the Euclidean distance of
/// two colours is their RMS distance in RGB.
inline constexpr ColourMatrix kToOpponent = {{{1.0F / 3, 1.0F / 3, 1.0F / 3},
                                              {0.40824829F, 0.0F, -0.40824829F},
                                              {-0.23570226F, 0.47140452F, -0.23570226F}}};

/// ITU-R BT.601, with chroma around zero.
inline constexpr ColourMatrix kToYCbCr = {
    {{0.299F, 0.587F, 0.114F}, {-0.168736F, -0.331264F, 0.5F}, {0.5F, -0.418688F, -0.081312F}}};

/// Multiplies the second and third channel by `gain`, after `matrix`.
constexpr ColourMatrix with_colour_gain(ColourMatrix matrix, float gain) {
  for (float& entry : matrix[1]) entry *= gain;
  for (float& entry : matrix[2]) entry *= gain;
  return matrix;
}

inline constexpr ColourMatrix kUnchanged = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

ColourMatrix inverse(const ColourMatrix& matrix);

/// Applies `matrix` to three channels. One channel is returned as it is.
View convert(const View& image, const ColourMatrix& matrix, Rect area, Runner& runner);

/// The same into `area` of `result`, on this thread, from a view of each channel that covers it.
void convert_into(Image& result, Rect area, const ColourMatrix& matrix,
                  const std::vector<View>& planes);

/// BT.601 luma, as one channel.
View luma(const View& image, Rect area, Runner& runner);

/// Of linear light, with the weights of BT.709; other primaries only shift the balance of colours a
/// little. Negative light counts as none.
View luminance(const View& colours, Rect area, Runner& runner);

/// The first channel of kToOpponent.
View mean_of_channels(const View& image, Rect area, Runner& runner);

/// The largest of each pixel's one or three channels.
View brightest_channel(const View& colours, Rect area, Runner& runner);

}  // namespace planish
