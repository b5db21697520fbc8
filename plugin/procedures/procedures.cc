#include "plugin/procedures/procedures.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/menu.h"
#include "plugin/procedures/split_layers.h"

namespace planish {
namespace {

std::vector<FilterProcedure> list_procedures() {
  std::string direct = kMenuPath;
  if (kHostListsOperations) direct += "/" + message("Apply Directly");

  std::vector<FilterProcedure> procedures;
  for (const Filter* filter : catalogue()) {
    // A masked variant is reached through the filter that it belongs to.
    procedures.push_back({filter, filter->takes_mask ? "" : direct, check_writable, apply_filter});
  }
  procedures.push_back(
      {&layer_structure(), kMenuPath, check_splittable, split_layers, /*reads_effects=*/true});
  return procedures;
}

}  // namespace

void FilterProcedure::check(const std::vector<DrawableRef>& drawables) const {
  if (drawables.empty()) throw Error(message("Select a layer, a layer mask or a channel."));
  for (const DrawableRef drawable : drawables) check_one(drawable);
}

void FilterProcedure::run(const Settings& settings,
                          const std::vector<DrawableRef>& drawables) const {
  gimp_progress_init(translate(filter->title));
  apply(*filter, settings, drawables, [](double done) { gimp_progress_update(done); });
}

const std::vector<FilterProcedure>& filter_procedures() {
  static const std::vector<FilterProcedure> procedures = list_procedures();
  return procedures;
}

const FilterProcedure* find_filter_procedure(std::string_view name) {
  for (const FilterProcedure& procedure : filter_procedures()) {
    if (procedure.name() == name) return &procedure;
  }
  return nullptr;
}

}  // namespace planish
