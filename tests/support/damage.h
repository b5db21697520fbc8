// SPDX-License-Identifier: LGPL-3.0-or-later

// What cameras, editors and files do to a picture, simply enough for tests.
#pragma once

#include "filters/image/image.h"

namespace planish::test {

/// Adds noise of deviation `sigma` that has been blurred by `width` pixels, as a camera's is.
Image with_blotches(const View& picture, float sigma, float width);

/// Adds the same noise to all channels, in the proportions of a sepia print.
Image with_sepia_grain(const View& picture, float sigma);

enum class Lines { kRows, kColumns };

/// Adds a random offset to each line, the same in all channels.
Image with_banding(const View& picture, float sigma, Lines lines);

/// JPEG's losses: colour at half size, and 8×8 DCT coefficients rounded to `step` levels of 255 at
/// the lowest frequencies and ten times that at the highest. The sides are multiples of 16.
Image as_jpeg(const View& picture, float step);

struct Press {
  /// In pixels.
  float period;
  /// Of the first channel's screen; each further one is turned by 30° more.
  float degrees = 45;
  bool lines = false;
};

/// Printed with one ink for each channel, and scanned with a little blur.
Image as_halftone(const View& picture, const Press& press);

/// Black and white in each channel, by Floyd and Steinberg's error diffusion.
Image as_dither(const View& picture);

/// On paper with a honeycomb of glints.
Image with_honeycomb(const View& picture, float period);

/// Light specks of `width` pixels or a little less, one in each square of `spacing`; dark ones if
/// `value` is low.
Image with_dust(const View& picture, float width, int spacing, float value = 1);

/// By bilinear interpolation.
Image scaled(const View& picture, float factor);

/// Twice as wide and as high, `times` over.
Image doubled(const View& picture, int times);

}  // namespace planish::test
