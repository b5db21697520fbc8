#include "filters/restoring/jpeg_repair.h"

#include "filters/networks/gated.h"
#include "filters/networks/networks.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/stages/pointwise.h"

namespace planish {

Stage repair_jpeg(GraphBuilder& graph, float strength) {
  // What each step of strength above 1 smooths. A guess: it is not tuned.
  constexpr float kContrastPerStep = 0.025F;
  const Stage input = graph.input();
  const Stage correction =
      graph.cached(channels_of(gated_correction<jpeg_repair_network>(input), 0, input.channels()));
  const float share = std::min(strength, 1.0F);
  Stage repaired = mapped([share](float value, float change) { return value + share * change; },
                          input, correction);
  if (strength <= 1) return repaired;
  return window_gaussian(
      repaired, {.radius = 3, .threshold = 1000, .range_sigma = kContrastPerStep * (strength - 1)});
}

}  // namespace planish
