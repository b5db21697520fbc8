// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/declaration.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

struct Options {
  float radius = 2;
  float amount = 0.5F;
};

Stage build(GraphBuilder& graph, const Options& options) {
  const Stage soft = graph.cached(blurred(graph, graph.input(), options.radius));
  const auto sharpen = [amount = options.amount](float value, float mean) {
    return value + amount * (value - mean);
  };
  return mapped(sharpen, graph.input(), soft);
}

}  // namespace

Filter sharpen_filter() {
  FilterDeclaration<Options> filter("sharpen", N_("Sharpen"), N_("An unsharp mask"), build);
  filter.add_number(&Options::radius, "radius", N_("Radius"), N_("The size of the detail"),
                    {.range = {0.5, 50}, .unit = Unit::kPixels});
  filter.add_number(&Options::amount, "amount", N_("Amount"), N_("How much of it to add"),
                    {.range = {0, 4}});
  return filter.finish();
}

}  // namespace planish
