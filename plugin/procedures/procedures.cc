#include "plugin/procedures/procedures.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/menu.h"
#include "plugin/procedures/split_layers.h"

namespace planish {
namespace {

FilterProcedure applying(const Filter& filter) {
  FilterProcedure procedure = {&filter, menu_path(filter.group), menu_label(filter.title),
                               check_writable, apply_filter};
  if (kHostListsOperations) {
    // Within its group, as only the groups that have a procedure are put in order.
    procedure.menu_path += "/" + message("Apply Directly");
    // Action search shows no menus, and lists first what starts with the words that were typed.
    procedure.menu_label = message("Apply Directly: {0}", {procedure.menu_label});
  }
  // A masked variant is reached through the filter that it belongs to.
  if (filter.takes_mask) procedure.menu_path.clear();
  return procedure;
}

std::vector<FilterProcedure> list_procedures() {
  std::vector<FilterProcedure> procedures;
  for (const Filter* filter : catalogue()) procedures.push_back(applying(*filter));
  const Filter& split = layer_structure();
  procedures.push_back({&split, menu_path(split.group), menu_label(split.title), check_splittable,
                        split_layers, /*reads_effects=*/true});
  return procedures;
}

}  // namespace

void FilterProcedure::check(const std::vector<DrawableRef>& drawables) const {
  if (drawables.empty()) throw Error(message("Select a layer, a layer mask or a channel."));
  for (const DrawableRef drawable : drawables) check_one(drawable);
}

std::string FilterProcedure::warning(const std::vector<DrawableRef>& drawables) const {
  return apply == apply_filter ? rasterising_warning(drawables) : "";
}

bool FilterProcedure::asks_first(GimpRunMode mode,
                                 const std::vector<DrawableRef>& drawables) const {
  return mode == GIMP_RUN_INTERACTIVE ||
         (mode == GIMP_RUN_WITH_LAST_VALS && gimp_display_name() != nullptr &&
          !warning(drawables).empty());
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
