#include "filters/catalogue.h"

#include "filters/effects/cartoon.h"
#include "filters/effects/enhance_detail.h"
#include "filters/effects/extract_edges.h"
#include "filters/effects/pencil.h"
#include "filters/effects/smooth_region.h"
#include "filters/effects/superpixels.h"
#include "filters/effects/tone_map.h"
#include "filters/smoothers/denoise.h"
#include "filters/smoothers/denoise_nonlocal.h"
#include "filters/smoothers/remove_texture.h"
#include "filters/smoothers/smooth.h"

namespace planish {

const std::vector<const Filter*>& catalogue() {
  static const std::vector<const Filter*> filters = {
      &denoise_filter(),       &denoise_nonlocal_filter(), &enhance_detail_filter(),
      &tone_map_filter(),      &extract_edges_filter(),    &cartoon_filter(),
      &pencil_filter(),        &superpixels_filter(),      &smooth_region_filter(),
      &smooth_masked_filter(), &remove_texture_filter(),   &smooth_filter(),
  };
  return filters;
}

const Filter& find_filter(std::string_view name) {
  std::string bare = canonical_name(name);
  if (bare.starts_with("planish:") || bare.starts_with("planish-")) {
    bare.erase(0, std::string_view("planish:").size());
  }
  std::string names;
  for (const Filter* filter : catalogue()) {
    if (filter->name == bare) return *filter;
    names += (names.empty() ? "" : ", ") + std::string(filter->name);
  }
  throw Error(message("There is no filter “{0}”. The filters are: {1}.", {name, names}));
}

}  // namespace planish
