// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/screen_correction.h"

#include "filters/image/tiles.h"
#include "filters/networks/gated.h"
#include "filters/networks/networks.h"

namespace planish {

Image screen_correction(const View& scan, float irregularity, Rect bounds, Rect area,
                        Runner& runner) {
  const auto inputs = [&](Rect tile) {
    return stacked({centred_rgb(scan, tile, runner), Image(tile, 1, irregularity - 0.5F)}, tile);
  };
  const Image output = descreen_network().run(inputs, 4, bounds, area, runner);
  return by_tiles(area, scan.channels() + 1, 256, 64, runner, [&](Rect tile) {
    return gated(output.select(0, 3), output.select(3), scan, tile, runner);
  });
}

}  // namespace planish
