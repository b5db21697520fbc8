#include "filters/networks/gated.h"

#include <functional>
#include <numbers>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/image/tiles.h"
#include "filters/networks/tint.h"

namespace planish {
namespace {

// As in tools/train/unet.py: a sigmoid, stretched so that it reaches 0 and 1.
float gate_of(float logit) {
  return saturate(1.1F / (1 + quick_exp2(-std::numbers::log2e_v<float> * logit)) - 0.05F);
}

}  // namespace

Image gated_correction(const UNet& network, const View& picture, Rect bounds, Rect area,
                       Runner& runner) {
  const auto inputs = [&](Rect tile) -> View {
    const View centred = pointwise(
        tile, runner, [](float value) { return saturate(value) - 0.5F; }, picture);
    return picture.channels() == 1 ? stacked({centred, centred, centred}, tile) : centred;
  };
  const Image output = network.run(inputs, 4, bounds, area, runner);

  return by_tiles(area, picture.channels() + 1, 256, 64, runner, [&](Rect tile) {
    const Image gate = pointwise(
        tile, runner, [](float logit) { return gate_of(logit); }, output.select(3));
    const View correction = without_tint(output.select(0, 3), picture, tile, runner);
    return stacked({pointwise(tile, runner, std::multiplies(), correction, gate), gate}, tile);
  });
}

}  // namespace planish
