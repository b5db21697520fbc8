// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/denoising/noise_reduction.h"

namespace planish {
namespace {

struct Options : NoiseReduction {
  bool network = true;
  RemovalView show = RemovalView::kResult;
};

Stage build(GraphBuilder& graph, const Options& options) {
  return shown_as(options.show, graph.input(),
                  reduce_noise(graph, options,
                               {Method::kNonlocal, options.network ? Afterwards::kRefinement
                                                                   : Afterwards::kLostTexture}));
}

}  // namespace

Filter denoise_nonlocal_filter() {
  FilterDeclaration<Options> filter("denoise-nonlocal", N_("Denoise, Best Quality"),
                                    N_("Remove noise and keep fine detail, by grouping "
                                       "similar pixels and Wiener filtering the groups"),
                                    build);
  add_strength(filter);
  add_noise_amounts(filter);
  add_noise_overrides(filter);
  filter.add_toggle(
      &Options::network, "network", N_("Refine with a neural network"),
      N_("Keeps more detail, and takes longer. Without it, only classical filters change the "
         "pixels."));
  filter.for_experts();
  filter.keeps_curve = [](const Options& options) { return options.is_measured(); };
  add_removal_view(filter);
  return filter.finish();
}

}  // namespace planish
