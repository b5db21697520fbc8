#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"
#include "filters/restoring/jpeg_repair.h"

namespace planish {
namespace {

struct Options {
  float strength = 1;
};

Stage build(GraphBuilder& graph, const Options& options) {
  return repair_jpeg(graph, options.strength);
}

}  // namespace

Filter repair_jpeg_filter() {
  FilterDeclaration<Options> filter(
      "repair-jpeg", N_("Remove JPEG Artefacts"),
      N_("Remove the blocks, ringing and bleeding colours that JPEG compression leaves"), build);
  add_strength(filter);
  return filter.finish();
}

}  // namespace planish
