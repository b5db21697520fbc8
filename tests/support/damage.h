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

/// Twice as wide and as high, `times` over.
Image doubled(const View& picture, int times);

}  // namespace planish::test
