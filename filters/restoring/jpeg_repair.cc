#include "filters/restoring/jpeg_repair.h"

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

}  // namespace planish
