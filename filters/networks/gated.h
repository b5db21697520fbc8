#pragma once

#include "filters/graph/stage.h"
#include "filters/networks/unet.h"

namespace planish {

/// For a network that takes RGB less 0.5, and gives a correction to each channel and the logit of a
/// gate. `picture` is grey or RGB. The result has the gated correction for each of its channels,
/// and then the gate: 1 where the network found what it is for, and exactly 0 where it is sure not
/// to have.
Image gated_correction(const UNet& network, const View& picture, Rect bounds, Rect area,
                       Runner& runner);

/// The same as a stage, for one of networks.h.
template <const UNet& (*kNetwork)()>
Stage gated_correction(const Stage& picture) {
  return derive({picture, kNetwork().reach()}, picture.channels() + 1,
                [bounds = picture.bounds()](const View& pixels, Rect area, Runner& runner) {
                  return gated_correction(kNetwork(), pixels, bounds, area, runner);
                });
}

}  // namespace planish
