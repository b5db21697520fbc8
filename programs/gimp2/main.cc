// SPDX-License-Identifier: LGPL-3.0-or-later

// The plug-in for GIMP 2.10.
//
// Calls there are positional and must be complete, so a new argument would break every script. All
// of a filter's parameters therefore travel in one settings string.
#include <libgimp/gimp.h>

#include <array>

#include "filters/settings/editing.h"
#include "plugin/batch/shell_job.h"
#include "plugin/common/menu.h"
#include "plugin/common/translation.h"
#include "plugin/procedures/procedures.h"
#include "plugin/procedures/startup.h"
#include "ui/batch_dialog.h"
#include "ui/batch_summary.h"
#include "ui/chain_dialog.h"
#include "ui/gimp2_dialog.h"

namespace planish {
namespace {

// planish-batch with one argument more, named as GIMP 2.10 names such procedures.
constexpr const char* kBatchWithOptions = "planish-batch2";
constexpr const char* kOptions = "options";

GimpParamDef argument(GimpPDBArgType type, const char* name, const char* description) {
  return {type, const_cast<gchar*>(name), const_cast<gchar*>(description)};
}

GimpParamDef run_mode_argument() {
  return argument(GIMP_PDB_INT32, "run-mode", "RUN-INTERACTIVE (0) or RUN-NONINTERACTIVE (1)");
}

std::vector<GimpParamDef> drawable_arguments(const char* last, const char* description) {
  return {run_mode_argument(), argument(GIMP_PDB_IMAGE, "image", translate(N_("The image"))),
          argument(GIMP_PDB_DRAWABLE, "drawable", translate(N_("A layer, layer mask or channel"))),
          argument(GIMP_PDB_STRING, last, description)};
}

struct Declaration {
  std::string name;
  const char* blurb;
  std::vector<GimpParamDef> arguments;
  std::vector<GimpParamDef> results = {};
  const char* image_types = nullptr;
  std::string menu_path = {};
  std::string menu_label = {};
};

void install(const Declaration& procedure) {
  const bool listed = !procedure.menu_path.empty();
  gimp_install_procedure(procedure.name.c_str(), translate(procedure.blurb), "", kAuthors, kLicence,
                         kYear, listed ? procedure.menu_label.c_str() : nullptr,
                         procedure.image_types, GIMP_PLUGIN, procedure.arguments.size(),
                         procedure.results.size(), procedure.arguments.data(),
                         procedure.results.data());
  if (listed) gimp_plugin_menu_register(procedure.name.c_str(), procedure.menu_path.c_str());
}

std::string describe_defaults(const Controls& controls) {
  std::string text = translate(N_("Any of:"));
  for (const Parameter& parameter : controls.parameters()) {
    text += std::string(" ") + parameter.name + "=" + parameter.format(parameter.initial_value());
  }
  return text;
}

std::vector<GimpParamDef> batch_arguments() {
  std::vector<GimpParamDef> arguments = {run_mode_argument()};
  for (const auto& text : kBatchTexts) {
    arguments.push_back(argument(GIMP_PDB_STRING, text.name, translate(text.tooltip)));
  }
  arguments.push_back(
      argument(GIMP_PDB_INT32, kBatchOverwrite.name, translate(kBatchOverwrite.tooltip)));
  return arguments;
}

// At every start: GIMP would remember what a query returned, in the language of that day.
void install_procedures() {
  start_translation();
  for (const FilterProcedure& entry : filter_procedures()) {
    const std::string defaults = describe_defaults(entry.filter->controls);
    install({.name = entry.name(),
             .blurb = entry.filter->description,
             .arguments = drawable_arguments("settings", defaults.c_str()),
             .image_types = kImageTypes,
             .menu_path = entry.menu_path,
             .menu_label = entry.menu_label});
  }
  install({.name = kChainProcedure,
           .blurb = kChainBlurb,
           .arguments = drawable_arguments(kSteps.name, translate(kSteps.tooltip)),
           .results = {argument(GIMP_PDB_STRING, "applied", translate(kApplied))},
           .image_types = kImageTypes,
           .menu_path = kMenuPath,
           .menu_label = menu_label(kChainTitle)});
  install(
      {.name = kMeasureProcedure,
       .blurb = kMeasureBlurb,
       .arguments = drawable_arguments(kBatchFilter.name, translate(kBatchFilter.tooltip)),
       .results = {argument(GIMP_PDB_STRING, kMeasurement, translate(N_("What was measured")))}});
  Declaration batch = {.name = kBatchProcedure,
                       .blurb = kBatchBlurb,
                       .arguments = batch_arguments(),
                       .results = {argument(GIMP_PDB_STRING, "summary",
                                            translate(N_("How many files were written")))},
                       .menu_path = kMenuPath,
                       .menu_label = menu_label(kBatchTitle)};
  install(batch);
  const std::string options = describe_defaults(batch_controls());
  batch.name = kBatchWithOptions;
  batch.arguments.push_back(argument(GIMP_PDB_STRING, kOptions, options.c_str()));
  batch.menu_path.clear();
  install(batch);
  install(
      {.name = kBatchJobProcedure, .blurb = kBatchJobBlurb, .arguments = {run_mode_argument()}});
}

class Call {
 public:
  Call(const GimpParam* arguments, int count) : arguments_(arguments), count_(count) {}

  GimpRunMode mode() const { return static_cast<GimpRunMode>(at(0).d_int32); }
  DrawableRef drawable() const { return at(2).d_drawable; }
  bool flag(int index) const { return at(index).d_int32 != 0; }
  std::string text(int index) const {
    return at(index).d_string != nullptr ? at(index).d_string : "";
  }

 private:
  const GimpParamData& at(int index) const {
    if (index >= count_) throw Error(message("The call has too few arguments."));
    return arguments_[index].data;
  }

  const GimpParam* arguments_;
  int count_;
};

// GIMP keeps this text between runs of the plug-in, until it quits.
std::string recall(const std::string& key) {
  std::string text(gimp_get_data_size(key.c_str()), '\0');
  if (!text.empty()) gimp_get_data(key.c_str(), text.data());
  return text.substr(0, text.find('\0'));
}

void remember(const std::string& key, const std::string& text) {
  gimp_set_data(key.c_str(), text.c_str(), text.size() + 1);
}

void run_filter(const FilterProcedure& entry, const Call& call) {
  const bool scripted = call.mode() == GIMP_RUN_NONINTERACTIVE;
  entry.check({call.drawable()});
  Settings settings =
      Settings::parse(entry.filter->controls, scripted ? call.text(3) : recall(entry.name()));
  if (must_ask(call.mode(), entry.warning({call.drawable()}))) {
    settings =
        ask_settings(*entry.filter, settings, call.drawable(), entry.warning({call.drawable()}));
    remember(entry.name(), without_view(settings).to_string());
  }
  entry.run(settings, {call.drawable()});
  if (!scripted) gimp_displays_flush();
}

std::string run_chain(const Call& call) {
  const bool scripted = call.mode() == GIMP_RUN_NONINTERACTIVE;
  const std::vector<DrawableRef> targets = {call.drawable()};
  check_each(targets, check_writable);
  std::string steps = scripted ? call.text(3) : recall(kChainProcedure);
  if (!scripted && steps.empty()) steps = Recipe::kAutomatic;
  if (must_ask(call.mode(), pixels_warning(targets))) {
    steps = ask_chain({steps}, targets, std::nullopt).steps;
    remember(kChainProcedure, steps);
  }
  const std::string done = change_pixels(Recipe::parse(steps, ""), targets);
  if (!scripted) gimp_displays_flush();
  return done;
}

std::string batch_key(const char* argument) {
  return std::string(kBatchProcedure) + "-" + argument;
}

Batch given_batch(const Call& call, bool has_options) {
  Batch batch;
  int index = 1;
  for (const auto& text : kBatchTexts) batch.*text.field = call.text(index++);
  batch.overwrite = call.flag(index++);
  if (has_options) batch.options = call.text(index);
  return batch;
}

Batch last_batch() {
  Batch batch;
  if (recall(batch_key(kBatchFilter.name)).empty()) return batch;
  for (const auto& text : kBatchTexts) batch.*text.field = recall(batch_key(text.name));
  batch.overwrite = !recall(batch_key(kBatchOverwrite.name)).empty();
  batch.options = recall(batch_key(kOptions));
  return batch;
}

std::string run_batch_call(const Call& call, bool has_options) {
  const bool scripted = call.mode() == GIMP_RUN_NONINTERACTIVE;
  Batch batch = scripted ? given_batch(call, has_options) : last_batch();
  if (call.mode() == GIMP_RUN_INTERACTIVE) {
    batch = ask_batch(batch);
    for (const auto& text : kBatchTexts) remember(batch_key(text.name), batch.*text.field);
    remember(batch_key(kBatchOverwrite.name), batch.overwrite ? "yes" : "");
    remember(batch_key(kOptions), batch.options);
  }
  return run_batch_procedure(batch, scripted ? nullptr : show_summary);
}

// Returns the procedure's text result, if it has one.
std::optional<std::string> dispatch(std::string_view name, const Call& call) {
  if (name == kChainProcedure) return run_chain(call);
  if (name == kMeasureProcedure) return measure_drawable(call.text(3), call.drawable());
  if (name == kBatchProcedure || name == kBatchWithOptions) {
    return run_batch_call(call, name == kBatchWithOptions);
  }
  if (name == kBatchJobProcedure) {
    run_batch_job();
    return std::nullopt;
  }
  const FilterProcedure* entry = find_filter_procedure(name);
  if (entry == nullptr) throw std::logic_error("unknown procedure");
  run_filter(*entry, call);
  return std::nullopt;
}

void run(const gchar* name, gint count, const GimpParam* arguments, gint* result_count,
         GimpParam** results) {
  start_translation();
  start_gegl();
  gimp_plugin_enable_precision();

  GimpPDBStatusType status = GIMP_PDB_SUCCESS;
  std::optional<std::string> text;
  try {
    text = dispatch(name, Call(arguments, count));
  } catch (const Cancelled&) {
    status = GIMP_PDB_CANCEL;
  } catch (...) {
    status = GIMP_PDB_EXECUTION_ERROR;
    text = describe_current_exception();
  }

  // libgimp reads these after this function has returned, and then exits.
  static std::array<GimpParam, 2> values;
  values[0].type = GIMP_PDB_STATUS;
  values[0].data.d_status = status;
  values[1].type = GIMP_PDB_STRING;
  values[1].data.d_string = g_utf8_make_valid(text.value_or("").c_str(), -1);
  *results = values.data();
  *result_count = text ? 2 : 1;
}

}  // namespace
}  // namespace planish

const GimpPlugInInfo PLUG_IN_INFO = {planish::install_procedures, nullptr, nullptr, planish::run};

MAIN()
