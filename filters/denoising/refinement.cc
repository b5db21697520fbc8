// SPDX-License-Identifier: LGPL-3.0-or-later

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

// As correction() in tools/train/refinement.py has them.
constexpr int kOutputs = 7;

// Added to the noise's deviation to give the unit.
constexpr float kLeastUnit = 0.7F / 255;

// The network's output is never exactly 0, so it is faded out where there is next to no noise.
// It also cannot see detail that is as faint as that noise, such as the stars in dim data.
float in_picture_units(float output, float unit) {
  constexpr float kNoNoise = 0.35F / 255;
  return output * unit * saturate((unit - kLeastUnit) / kNoNoise - 1);
}

// Three channels, of which grey has the first.
View opponent_colours(const View& picture, Rect area, Runner& runner) {
  if (picture.channels() == 3) return convert(picture, kToOpponent, area, runner);
  return stacked({picture, Image(area, 2, 0.0F)}, area);
}

}  // namespace

RefinementInputs::RefinementInputs(View noisy, View clean, NoiseMap noise, Rect area,
                                   Runner& runner)
    : noisy_(std::move(noisy)),
      clean_(std::move(clean)),
      noise_(std::move(noise)),
      deviation_(noise_.total_deviation(0, runner)),
      shapes_(gaussian(clean_, kDetailBlur, area, runner)) {}

std::array<View, 2> RefinementInputs::differences(const View& kept, const View& unit,
                                                  Runner& runner) const {
  const auto relative = [](float a, float b, float one) {
    // An edge may be hundreds of times as high as the noise, so large values are compressed.
    constexpr float kLargest = 32;
    return (a - b) / (one + std::abs(a - b) * (1 / kLargest));
  };
  const Rect tile = unit.rect();
  return {pointwise(tile, runner, relative, opponent_colours(noisy_, tile, runner), kept, unit),
          pointwise(tile, runner, relative, kept, opponent_colours(shapes_, tile, runner), unit)};
}

Image RefinementInputs::channels(const View& unit, Runner& runner) const {
  const auto level = [](float one) { return std::min(quick_log2(one) / 2 + 3, 3.0F); };
  const auto brightness = [](float value) { return 2 * saturate(value) - 1; };
  const Rect tile = unit.rect();
  const View kept = opponent_colours(clean_, tile, runner);
  const auto [removed, detail] = differences(kept, unit, runner);
  return stacked({removed, detail, pointwise(tile, runner, level, unit),
                  pointwise(tile, runner, brightness, kept.select(0))},
                 tile);
}

Image RefinementInputs::correction(const View& output, Rect tile, Runner& runner) const {
  const auto sum = [](float own, float of_removed, float removed, float of_detail, float detail,
                      float one) {
    return in_picture_units(own + of_removed * removed + of_detail * detail, one);
  };
  const Image units = unit(tile, runner);
  const auto [removed, detail] = differences(opponent_colours(clean_, tile, runner), units, runner);
  Image result(tile, 3);
  for (int c = 0; c < 3; ++c) {
    const int colour = c > 0 ? 1 : 0;
    result.paste(pointwise(tile, runner, sum, output.select(c), output.select(3 + colour),
                           removed.select(c), output.select(5 + colour), detail.select(c), units),
                 c);
  }
  return result;
}

Image RefinementInputs::unit(Rect tile, Runner& runner) const {
  return pointwise(
      tile, runner, [](float value) { return value + kLeastUnit; },
      noise_.at_pixels(deviation_, mean_of_channels(clean_, tile, runner), 0, tile, runner));
}

Stage refined(const Stage& noisy, const Stage& clean, const Stage& noise, float luma_share,
              float chroma_share) {
  // The network has only seen simulated noise, and on real noise it corrects a little too much.
  constexpr float kTrust = 0.85F;
  const float luma = kTrust * luma_share;
  const float chroma = kTrust * chroma_share;
  const int reach = refinement_network().reach();
  ColourMatrix to_rgb = inverse(kToOpponent);
  for (auto& row : to_rgb) row = {row[0] * luma, row[1] * chroma, row[2] * chroma};

  const auto correct = [bounds = noisy.bounds(), reach, to_rgb](const std::vector<View>& views,
                                                                Rect area, Runner& runner) {
    const View& picture = views[0];
    const RefinementInputs inputs(picture, views[1], NoiseMap(views[2]),
                                  picture.around(area, reach), runner);
    const Image output = refinement_network().run(
        [&](Rect tile) { return inputs.channels(inputs.unit(tile, runner), runner); }, kOutputs,
        bounds, area, runner);
    return by_tiles(area, picture.channels(), 256, 64, runner, [&](Rect tile) {
      const Image opponent = inputs.correction(output, tile, runner);
      return pointwise(
          tile, runner, std::plus(), views[1],
          without_tint(convert(opponent, to_rgb, tile, runner), picture, tile, runner));
    });
  };
  return combine({{noisy, reach},
                  {clean, reach + gaussian_reach(kDetailBlur)},
                  {noise, NoiseMap::margin_for(reach)}},
                 noisy.channels(), correct);
}

}  // namespace planish
