#include "filters/restoring/jpeg_repair.h"

#include <cmath>

#include "filters/networks/gated.h"
#include "filters/networks/networks.h"
#include "filters/restoring/posterisation.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/stages/pointwise.h"

namespace planish {

Stage repair_jpeg(GraphBuilder& graph, float strength) {
  // What each step of strength above 1 smooths. A guess: it is not tuned.
  constexpr float kContrastPerStep = 0.025F;
  const Stage input = graph.input();
  const Stage correction =
      channels_of(gated_correction<jpeg_repair_network>(input), 0, input.channels());
  Stage whole = graph.cached(without_bands(mapped(std::plus(), input, correction), input));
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
  double power = 0;
  double count = 0;
  for (const Sample& sample : sampler.take(kSamples, kSide)) {
    const Rect place = sample.colour.rect();
    const View picture = sample.colour.moved(-place.x, -place.y);
    const Image change = gated_correction(jpeg_repair_network(), picture, picture.rect(),
                                          picture.rect(), sampler.runner());
    for (int c = 0; c < picture.channels(); ++c) {
      for (int y = 0; y < place.height; ++y) {
        for (int x = 0; x < place.width; ++x) {
          const float weight = *sample.weight.at(0, place.x + x, place.y + y);
          power += weight * square(*change.at(c, x, y));
          count += weight;
        }
      }
    }
  }
  return count > 0 ? static_cast<float>(std::sqrt(power / count)) : 0;
}

}  // namespace planish
