// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/jpeg_repair.h"

#include <cmath>

#include "filters/image/tiles.h"
#include "filters/networks/gated.h"
#include "filters/networks/networks.h"
#include "filters/restoring/colour_detail.h"
#include "filters/restoring/posterisation.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/stages/pointwise.h"

namespace planish {
namespace {

Image colour_detail_of(const View& picture, Rect area, Runner& runner) {
  if (picture.channels() == 1) return {area, 2, 0.0F};
  return by_tiles(area, 2, 256, 128, runner, [&](Rect tile) {
    return colour_detail(centred_rgb(picture, picture.around(tile, kColourDetailReach), runner),
                         tile, runner);
  });
}

// The network also sees the colour detail, and its fifth output says how much of that to add.
Image repaired(const View& picture, Rect bounds, Rect area, Runner& runner) {
  const UNet& network = jpeg_repair_network();
  const Image detail = colour_detail_of(picture, picture.around(area, network.reach()), runner);
  const auto inputs = [&](Rect tile) {
    return stacked({centred_rgb(picture, tile, runner), detail}, tile);
  };
  const Image output = network.run(inputs, 5, bounds, area, runner);

  const ColourMatrix to_rgb = inverse(kToYCbCr);
  return by_tiles(area, picture.channels(), 256, 64, runner, [&](Rect tile) {
    Image correction(tile, 3);
    for (int c = 0; c < 3; ++c) {
      const auto with_detail = [row = to_rgb[c]](float own, float share, float blue, float red) {
        return own + share * (row[1] * blue + row[2] * red);
      };
      correction.paste(pointwise(tile, runner, with_detail, output.select(c), output.select(4),
                                 detail.select(0), detail.select(1)),
                       c);
    }
    const Image change = gated(correction, output.select(3), picture, tile, runner);
    return pointwise(tile, runner, std::plus(), picture, change.select(0, picture.channels()));
  });
}

}  // namespace

Stage repair_jpeg(GraphBuilder& graph, float strength) {
  // What each step of strength above 1 smooths. A guess: it is not tuned.
  constexpr float kContrastPerStep = 0.025F;
  const Stage input = graph.input();
  const Stage by_network =
      derive({input, jpeg_repair_network().reach() + kColourDetailReach}, input.channels(),
             [bounds = input.bounds()](const View& picture, Rect area, Runner& runner) {
               return repaired(picture, bounds, area, runner);
             });
  Stage whole = graph.cached_for_sliders(without_bands(by_network, input));
  if (strength == 1) return whole;
  if (strength < 1) {
    return mapped([strength](float before, float after) { return mix(before, after, strength); },
                  input, whole);
  }
  return window_gaussian(
      whole, {.radius = 3, .threshold = 1000, .range_sigma = kContrastPerStep * (strength - 1)});
}

float measure_jpeg_artefacts(Sampler& sampler) {
  constexpr int kSamples = 9;
  constexpr int kSide = 160;
  Runner& runner = sampler.runner();
  return std::sqrt(sampler.mean_of(kSamples, kSide, [&](const View& piece) {
    return pointwise(
        piece.rect(), runner, [](float before, float after) { return square(after - before); },
        piece, repaired(piece, piece.rect(), piece.rect(), runner));
  }));
}

}  // namespace planish
