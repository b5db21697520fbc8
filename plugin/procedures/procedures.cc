// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/procedures.h"

#include "filters/catalogue/catalogue.h"
#include "plugin/common/menu.h"
#include "plugin/procedures/split_layers.h"

namespace planish {
namespace {

// Where operations are in the menu, only a procedure that does more is there too, and beside their
// groups: it would bring its own to the top. Elsewhere a masked variant is reached through the
// filter that it belongs to.
std::string place_in_menu(const Filter& filter, bool is_listed_operation) {
  if (kHostListsOperations) return is_listed_operation ? "" : kMenuPath;
  return filter.takes_mask ? "" : menu_path(filter.group);
}

FilterProcedure applying(const Filter& filter) {
  return {&filter, place_in_menu(filter, !filter.takes_mask), menu_label(filter.title),
          check_writable, apply_filter};
}

std::vector<FilterProcedure> list_procedures() {
  std::vector<FilterProcedure> procedures;
  for (const Filter* filter : catalogue()) procedures.push_back(applying(*filter));
  const Filter& split = layer_structure();
  procedures.push_back({&split, place_in_menu(split, /*is_listed_operation=*/false),
                        menu_label(split.title), check_splittable, split_layers,
                        /*reads_effects=*/true});
  return procedures;
}

}  // namespace

void FilterProcedure::check(const std::vector<DrawableRef>& drawables) const {
  check_each(drawables, check_one);
}

std::string FilterProcedure::warning(const std::vector<DrawableRef>& drawables) const {
  return apply == apply_filter ? rasterising_warning(drawables) : "";
}

void FilterProcedure::run(const Settings& settings,
                          const std::vector<DrawableRef>& drawables) const {
  gimp_progress_init(translate(filter->title));
  apply(*filter, settings, drawables, [](double done) { gimp_progress_update(done); });
}

bool must_ask(GimpRunMode mode, const std::string& warning) {
  return mode == GIMP_RUN_INTERACTIVE ||
         (mode == GIMP_RUN_WITH_LAST_VALS && gimp_display_name() != nullptr && !warning.empty());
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
