// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <functional>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// `area`, put together from what `compute` returns for each tile of `width` by `height`. Each tile
/// stays on one thread, so a chain of quick kernels passes its results on within that core's cache.
inline Image by_tiles(Rect area, int channels, int width, int height, Runner& runner,
                      const std::function<View(Rect tile)>& compute) {
  Image result(area, channels);
  runner.for_each_tile(area, width, height, [&](Rect tile) { result.paste(compute(tile)); });
  return result;
}

}  // namespace planish
