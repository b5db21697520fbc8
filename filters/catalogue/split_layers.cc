// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {
namespace {

struct Options {
  Smoother smoother = Smoother::kRemoveTexture;
  float size = 6;
  float threshold = 0.25F;
};

Stage build(GraphBuilder& graph, const Options& options) {
  return smoothed(graph, graph.input(), {options.smoother, options.size, options.threshold});
}

}  // namespace

Filter split_layers_filter() {
  FilterDeclaration<Options> filter(
      "split-layers", N_("Split into Layers"),
      N_("Separate a layer into structure and texture, to retouch each by itself"), build);
  filter.group = Group::kSmooth;
  add_smoother(filter);
  filter.add_number(
      &Options::size, "size", N_("Texture size"),
      N_("Detail up to about this many pixels across goes to the texture layer"),
      {.range = {1, 256}, .slider = {1, 64}, .gamma = 2, .digits = 1, .unit = Unit::kPixels});
  filter.add_number(&Options::threshold, "threshold", N_("Edge threshold"),
                    N_("Contrast above this is an edge, and stays in the structure layer"),
                    {.range = {0.03125, 1}, .slider = {0.03125, 0.5}});
  return filter.finish();
}

}  // namespace planish
