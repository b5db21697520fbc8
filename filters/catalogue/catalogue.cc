// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/catalogue/catalogue.h"

#include "filters/catalogue/declarations.h"

namespace planish {

const std::vector<const Filter*>& catalogue() {
  static const std::vector<Filter> filters = {
      denoise_filter(),       denoise_nonlocal_filter(), enhance_detail_filter(),
      tone_map_filter(),      extract_edges_filter(),    cartoon_filter(),
      pencil_filter(),        superpixels_filter(),      smooth_region_filter(),
      smooth_masked_filter(), remove_texture_filter(),   smooth_filter(),
      descreen_filter(),      repair_jpeg_filter(),      smooth_skin_filter(),
      remove_specks_filter(),
  };
  static const std::vector<const Filter*> pointers = [] {
    std::vector<const Filter*> list;
    list.reserve(filters.size());
    for (const Filter& filter : filters) list.push_back(&filter);
    return list;
  }();
  return pointers;
}

const Filter& layer_structure() {
  static const Filter filter = split_layers_filter();
  return filter;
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
