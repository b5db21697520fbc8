// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/restoring/jpeg_repair.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

struct Options {
  float strength = 1;
};

Stage build(GraphBuilder& graph, const Options& options) {
  return repair_jpeg(graph, options.strength);
}

std::string finding(Sampler& sampler) {
  // About what photos have at qualities of 98, 88 and 50.
  constexpr float kFaint = 0.5F;
  constexpr float kModerate = 2.5F;
  constexpr float kStrong = 4.5F;
  const float levels = 255 * measure_jpeg_artefacts(sampler);
  if (levels < kFaint)
    return message("Hardly any JPEG artefacts were found. Raise the strength to smooth anyway.");
  const std::string amount = to_rough_text(levels);
  if (levels < kModerate)
    return message("Faint JPEG artefacts: about {0} on a scale of 0 to 255.", {amount});
  if (levels < kStrong)
    return message("Moderate JPEG artefacts: about {0} on a scale of 0 to 255.", {amount});
  return message("Strong JPEG artefacts: about {0} on a scale of 0 to 255.", {amount});
}

}  // namespace

Filter repair_jpeg_filter() {
  FilterDeclaration<Options> filter(
      "repair-jpeg", N_("Remove JPEG Artefacts"),
      N_("Remove JPEG artifacts: the blocks, ringing and bleeding colours of compression"), build);
  add_strength(filter);
  filter.finding = finding;
  return filter.finish();
}

}  // namespace planish
