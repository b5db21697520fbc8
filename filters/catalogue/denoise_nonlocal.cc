#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/denoising/noise_reduction.h"

namespace planish {
namespace {

Stage build(GraphBuilder& graph, const NoiseReduction& options) {
  return reduce_noise(graph, options, Denoiser::kNonlocal);
}

}  // namespace

Filter denoise_nonlocal_filter() {
  FilterDeclaration<NoiseReduction> filter("denoise-nonlocal", N_("Denoise, Best Quality"),
                                           N_("Remove noise and keep fine detail, by grouping "
                                              "similar pixels and Wiener filtering the groups"),
                                           build);
  add_strength(filter);
  add_noise_amounts(filter);
  add_noise_overrides(filter);
  return filter.finish();
}

}  // namespace planish
