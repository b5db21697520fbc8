#include "filters/denoising/refinement.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/image/tiles.h"
#include "filters/kernels/gaussian.h"
#include "filters/networks/networks.h"
#include "filters/networks/tint.h"

namespace planish {
namespace {

constexpr float kDetailBlur = 6;

// Added to the noise's deviation to give the unit.
constexpr float kLeastUnit = 0.7F / 255;

// The network's output is never exactly 0, so it is faded out where there is next to no noise.
float in_picture_units(float output, float unit) {
  constexpr float kNoNoise = 0.2F / 255;
  return output * unit * saturate((unit - kLeastUnit) / kNoNoise - 1);
}

// Three channels, of which grey has the first.
View opponent_colours(const View& picture, Rect area, Runner& runner) {
  if (picture.channels() == 3) return convert(picture, kToOpponent, area, runner);
  return stacked({picture, Image(area, 2, 0.0F)}, area);
}

}  // namespace

Image refinement_inputs(const View& noisy, const View& clean, const NoiseMap& noise, Rect area,
                        Runner& runner) {
  const auto relative_difference = [](float a, float b, float unit) {
    // An edge may be hundreds of times as high as the noise, so large values are compressed.
    constexpr float kLargest = 32;
    return (a - b) / (unit + std::abs(a - b) * (1 / kLargest));
  };
  const auto level = [](float unit) { return std::min(quick_log2(unit) / 2 + 3, 3.0F); };
  const auto brightness = [](float value) { return 2 * saturate(value) - 1; };

  const Image deviation = noise.total_deviation(0, runner);
  const View shapes = gaussian(clean, kDetailBlur, area, runner);
  return by_tiles(area, kRefinementInputs + 1, 256, 64, runner, [&](Rect tile) {
    const View kept = opponent_colours(clean, tile, runner);
    const Image unit = pointwise(
        tile, runner, [](float value) { return value + kLeastUnit; },
        noise.at_pixels(deviation, kept, 0, tile, runner));
    return stacked({pointwise(tile, runner, relative_difference,
                              opponent_colours(noisy, tile, runner), kept, unit),
                    pointwise(tile, runner, relative_difference, kept,
                              opponent_colours(shapes, tile, runner), unit),
                    pointwise(tile, runner, level, unit),
                    pointwise(tile, runner, brightness, kept.select(0)), unit},
                   tile);
  });
}

Stage refinement(const Stage& noisy, const Stage& clean, const Stage& noise) {
  const int reach = refinement_network().reach();
  const auto correct = [bounds = noisy.bounds(), reach](const std::vector<View>& views, Rect area,
                                                        Runner& runner) {
    const Image inputs = refinement_inputs(views[0], views[1], NoiseMap(views[2]),
                                           views[0].around(area, reach), runner);
    const Image output =
        refinement_network().run(inputs.select(0, kRefinementInputs), bounds, area, runner);
    const View& picture = views[0];
    return by_tiles(area, picture.channels(), 256, 64, runner, [&](Rect tile) {
      const Image opponent = pointwise(
          tile, runner, [](auto... values) { return in_picture_units(values...); },
          output.select(0, 3), inputs.select(kRefinementInputs));
      return without_tint(convert(opponent, inverse(kToOpponent), tile, runner), picture, tile,
                          runner);
    });
  };
  return combine({{noisy, reach},
                  {clean, reach + gaussian_reach(kDetailBlur)},
                  {noise, NoiseMap::margin_for(reach)}},
                 noisy.channels(), correct);
}

}  // namespace planish
