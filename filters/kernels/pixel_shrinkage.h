#pragma once

#include <array>

#include "filters/kernels/patch_groups.h"

namespace planish {

/// One pass of pixel-level non-local filtering. Each row of each group, with its three similar
/// rows, goes through an orthonormal 2-D Haar transform. Coefficients below the channel's threshold
/// are zeroed, as are the last two rows but for their first column; the mean never is. Rows marked
/// as structure stay as they are. Each pixel becomes the average of all its estimates.
///
/// `groups` must hold the references for `area`, with their rows matched. `tolerance`, if given,
/// multiplies the thresholds of the groups around each of its pixels.
Image shrink_pixel_groups(const View& image, const PatchGroups& groups,
                          const std::array<float, 3>& thresholds, Rect area, Runner& runner,
                          const View* tolerance = nullptr);

}  // namespace planish
