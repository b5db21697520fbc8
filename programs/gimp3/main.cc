// SPDX-License-Identifier: LGPL-3.0-or-later

// The plug-in for GIMP 3.0 and later.
#include <libgimp/gimp.h>

#include "plugin/batch/shell_job.h"
#include "plugin/common/menu.h"
#include "plugin/common/translation.h"
#include "plugin/gimp3/arguments.h"
#include "plugin/procedures/effects_gimp3.h"
#include "plugin/procedures/procedures.h"
#include "plugin/procedures/startup.h"
#include "ui/batch_dialog.h"
#include "ui/batch_summary.h"
#include "ui/chain_dialog.h"
#include "ui/gimp3_dialog.h"

namespace planish {
namespace {

constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE);

// Turns the outcome of `action` into return values, the first of which is its text, if it has any.
template <class Action>
GimpValueArray* answer(GimpProcedure* procedure, Action action) {
  try {
    start_gegl();
    const std::string text = action();
    GimpValueArray* values = gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, nullptr);
    if (gimp_value_array_length(values) > 1) GIMP_VALUES_SET_STRING(values, 1, text.c_str());
    return values;
  } catch (const Cancelled&) {
    return gimp_procedure_new_return_values(procedure, GIMP_PDB_CANCEL, nullptr);
  } catch (...) {
    const std::string cause =
        take_string(g_utf8_make_valid(describe_current_exception().c_str(), -1));
    return gimp_procedure_new_return_values(
        procedure, GIMP_PDB_EXECUTION_ERROR,
        g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, cause.c_str()));
  }
}

std::vector<DrawableRef> to_vector(GimpDrawable** drawables) {
  std::vector<DrawableRef> list;
  for (; drawables != nullptr && *drawables != nullptr; ++drawables) list.push_back(*drawables);
  return list;
}

GimpValueArray* run_filter(GimpProcedure* procedure, GimpRunMode mode, GimpImage* /*image*/,
                           GimpDrawable** drawables, GimpProcedureConfig* config, gpointer data) {
  return answer(procedure, [&] {
    const auto& entry = *static_cast<const FilterProcedure*>(data);
    const std::vector<DrawableRef> targets = to_vector(drawables);
    entry.check(targets);
    Settings settings = read_settings(config, entry.filter->controls);
    if (must_ask(mode, entry.warning(targets))) {
      const auto shown = entry.reads_effects ? std::make_unique<WithEffects>(targets[0]) : nullptr;
      settings = ask_settings(procedure, config, *entry.filter, shown ? shown->get() : targets[0],
                              entry.warning(targets));
    }
    entry.run(mode == GIMP_RUN_NONINTERACTIVE ? settings.as_scripted() : settings, targets);
    if (mode != GIMP_RUN_NONINTERACTIVE) gimp_displays_flush();
    return "";
  });
}

GimpValueArray* run_chain(GimpProcedure* procedure, GimpRunMode mode, GimpImage* /*image*/,
                          GimpDrawable** drawables, GimpProcedureConfig* config,
                          gpointer /*data*/) {
  return answer(procedure, [&] {
    const std::vector<DrawableRef> targets = to_vector(drawables);
    check_each(targets, check_writable);
    gboolean is_editable = FALSE;
    g_object_get(config, kEditable.name, &is_editable, nullptr);
    ChainCall call = {read_string(config, kSteps.name), is_editable != FALSE};
    const std::string obstacle = obstacle_to_effects(targets);
    if (must_ask(mode, call.is_editable && obstacle.empty() ? "" : pixels_warning(targets))) {
      call = ask_chain(call, targets, obstacle);
      g_object_set(config, kSteps.name, call.steps.c_str(), kEditable.name,
                   gboolean{call.is_editable}, nullptr);
    } else if (call.is_editable && !obstacle.empty()) {
      gimp_message(obstacle.c_str());
    }
    const Recipe recipe = Recipe::parse(call.steps, "");
    const std::string done = call.is_editable && obstacle.empty() ? add_effects(recipe, targets)
                                                                  : change_pixels(recipe, targets);
    if (mode != GIMP_RUN_NONINTERACTIVE) gimp_displays_flush();
    return done;
  });
}

GimpValueArray* run_measure(GimpProcedure* procedure, GimpRunMode /*mode*/, GimpImage* /*image*/,
                            GimpDrawable** drawables, GimpProcedureConfig* config,
                            gpointer /*data*/) {
  return answer(procedure, [&] {
    const std::vector<DrawableRef> targets = to_vector(drawables);
    return measure_drawable(read_string(config, kBatchFilter.name),
                            targets.size() == 1 ? targets[0] : nullptr);
  });
}

GimpValueArray* run_batch_call(GimpProcedure* procedure, GimpProcedureConfig* config,
                               gpointer /*data*/) {
  return answer(procedure, [&] {
    GimpRunMode mode = GIMP_RUN_NONINTERACTIVE;
    gboolean overwrite = FALSE;
    g_object_get(config, "run-mode", &mode, kBatchOverwrite.name, &overwrite, nullptr);
    Batch batch = {.overwrite = overwrite != FALSE,
                   .options = read_settings(config, batch_controls()).to_string()};
    for (const auto& text : kBatchTexts) batch.*text.field = read_string(config, text.name);

    if (mode == GIMP_RUN_INTERACTIVE) {
      batch = ask_batch(batch);
      for (const auto& text : kBatchTexts) {
        g_object_set(config, text.name, (batch.*text.field).c_str(), nullptr);
      }
      g_object_set(config, kBatchOverwrite.name, gboolean{batch.overwrite}, nullptr);
      write_settings(Settings::parse(batch_controls(), batch.options), G_OBJECT(config));
    }
    return run_batch_procedure(batch, mode == GIMP_RUN_NONINTERACTIVE ? nullptr : show_summary);
  });
}

GimpValueArray* run_batch_job_call(GimpProcedure* procedure, GimpProcedureConfig* /*config*/,
                                   gpointer /*data*/) {
  return answer(procedure, [] {
    run_batch_job();
    return "";
  });
}

void add_text_argument(GimpProcedure* procedure, const BatchArgument<std::string>& text) {
  gimp_procedure_add_string_argument(procedure, text.name, translate(text.label),
                                     translate(text.tooltip), (Batch().*text.field).c_str(),
                                     kFlags);
}

void document(GimpProcedure* procedure, const char* blurb) {
  gimp_procedure_set_documentation(procedure, translate(blurb), nullptr, nullptr);
  gimp_procedure_set_attribution(procedure, kAuthors, kLicence, kYear);
}

GimpProcedure* create_for_drawables(GimpPlugIn* plug_in, const char* name, const char* blurb,
                                    GimpRunImageFunc run, const void* data = nullptr) {
  GimpProcedure* procedure = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run,
                                                      const_cast<void*>(data), nullptr);
  document(procedure, blurb);
  gimp_procedure_set_image_types(procedure, kImageTypes);
  gimp_procedure_set_sensitivity_mask(
      procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES);
  return procedure;
}

GimpProcedure* create_filter(GimpPlugIn* plug_in, const FilterProcedure& entry) {
  GimpProcedure* procedure = create_for_drawables(plug_in, entry.name().c_str(),
                                                  entry.filter->description, run_filter, &entry);
  if (!entry.menu_path.empty()) {
    gimp_procedure_set_menu_label(procedure, entry.menu_label.c_str());
    gimp_procedure_add_menu_path(procedure, entry.menu_path.c_str());
  }
  add_arguments(procedure, entry.filter->controls);
  return procedure;
}

GimpProcedure* create_chain(GimpPlugIn* plug_in) {
  GimpProcedure* procedure = create_for_drawables(plug_in, kChainProcedure, kChainBlurb, run_chain);
  gimp_procedure_set_menu_label(procedure, menu_label(kChainTitle).c_str());
  gimp_procedure_add_menu_path(procedure, kMenuPath);
  gimp_procedure_add_string_argument(procedure, kSteps.name, translate(kSteps.label),
                                     translate(kSteps.tooltip), Recipe::kAutomatic, kFlags);
  gimp_procedure_add_boolean_argument(procedure, kEditable.name, translate(kEditable.label),
                                      translate(kEditable.tooltip), TRUE, kFlags);
  gimp_procedure_add_string_return_value(procedure, "applied", translate(kApplied), nullptr, "",
                                         kFlags);
  return procedure;
}

GimpProcedure* create_measure(GimpPlugIn* plug_in) {
  GimpProcedure* procedure = gimp_image_procedure_new(
      plug_in, kMeasureProcedure, GIMP_PDB_PROC_TYPE_PLUGIN, run_measure, nullptr, nullptr);
  document(procedure, kMeasureBlurb);
  add_text_argument(procedure, kBatchFilter);
  gimp_procedure_add_string_return_value(procedure, kMeasurement, translate(N_("Measurement")),
                                         nullptr, "", kFlags);
  return procedure;
}

GimpProcedure* create_without_image(GimpPlugIn* plug_in, const char* name, const char* blurb,
                                    GimpRunFunc run) {
  GimpProcedure* procedure =
      gimp_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, nullptr, nullptr);
  document(procedure, blurb);
  gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "The run mode",
                                   GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, kFlags);
  return procedure;
}

GimpProcedure* create_batch(GimpPlugIn* plug_in) {
  GimpProcedure* procedure =
      create_without_image(plug_in, kBatchProcedure, kBatchBlurb, run_batch_call);
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  gimp_procedure_set_menu_label(procedure, menu_label(kBatchTitle).c_str());
  gimp_procedure_add_menu_path(procedure, kMenuPath);
  for (const auto& text : kBatchTexts) add_text_argument(procedure, text);
  gimp_procedure_add_boolean_argument(procedure, kBatchOverwrite.name,
                                      translate(kBatchOverwrite.label),
                                      translate(kBatchOverwrite.tooltip), FALSE, kFlags);
  add_arguments(procedure, batch_controls());
  gimp_procedure_add_string_return_value(procedure, "summary", translate(N_("Summary")), nullptr,
                                         "", kFlags);
  return procedure;
}

GList* query_procedures(GimpPlugIn* /*plug_in*/) {
  start_translation();
  GList* names = nullptr;
  for (const char* name :
       {kChainProcedure, kMeasureProcedure, kBatchProcedure, kBatchJobProcedure}) {
    names = g_list_append(names, g_strdup(name));
  }
  for (const FilterProcedure& entry : filter_procedures()) {
    names = g_list_append(names, g_strdup(entry.name().c_str()));
  }
  return names;
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const gchar* name) {
  start_translation();
  if (g_str_equal(name, kChainProcedure) != FALSE) return create_chain(plug_in);
  if (g_str_equal(name, kMeasureProcedure) != FALSE) return create_measure(plug_in);
  if (g_str_equal(name, kBatchProcedure) != FALSE) return create_batch(plug_in);
  if (g_str_equal(name, kBatchJobProcedure) != FALSE) {
    return create_without_image(plug_in, name, kBatchJobBlurb, run_batch_job_call);
  }
  const FilterProcedure* entry = find_filter_procedure(name);
  return entry != nullptr ? create_filter(plug_in, *entry) : nullptr;
}

void class_init(gpointer klass, gpointer /*data*/) {
  GimpPlugInClass* plug_in_class = GIMP_PLUG_IN_CLASS(klass);
  plug_in_class->query_procedures = query_procedures;
  plug_in_class->create_procedure = create_procedure;
  // start_translation() finds the catalogue, which need not be where libgimp would look.
  plug_in_class->set_i18n = [](GimpPlugIn*, const gchar*, gchar**, gchar**) { return FALSE; };
}

GType plug_in_type() {
  return g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "PlanishPlugIn", sizeof(GimpPlugInClass),
                                       class_init, sizeof(GimpPlugIn), nullptr, GTypeFlags{});
}

}  // namespace
}  // namespace planish

GIMP_MAIN(planish::plug_in_type())
