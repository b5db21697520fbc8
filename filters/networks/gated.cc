// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/gated.h"

#include <functional>
#include <numbers>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/networks/tint.h"

namespace planish {

View centred_rgb(const View& picture, Rect area, Runner& runner) {
  View centred = pointwise(
      area, runner, [](float value) { return saturate(value) - 0.5F; }, picture);
  if (picture.channels() == 3) return centred;
  return stacked({centred, centred, centred}, area);
}

Image gated(const View& correction, const View& logit, const View& picture, Rect area,
            Runner& runner) {
  // As in tools/train/unet.py: a sigmoid, stretched so that it reaches 0 and 1.
  const auto gate_of = [](float value) {
    return saturate(1.1F / (1 + quick_exp2(-std::numbers::log2e_v<float> * value)) - 0.05F);
  };
  const Image gate = pointwise(area, runner, gate_of, logit);
  const View untinted = without_tint(correction, picture, area, runner);
  return stacked({pointwise(area, runner, std::multiplies(), untinted, gate), gate}, area);
}

}  // namespace planish
