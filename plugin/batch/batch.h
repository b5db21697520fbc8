// SPDX-License-Identifier: LGPL-3.0-or-later

// Filters over many files.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plugin/batch/options.h"
#include "plugin/files/reports/report.h"

namespace planish {

inline constexpr const char* kBatchProcedure = "planish-batch";
inline constexpr const char* kBatchTitle = N_("Batch");
inline constexpr const char* kBatchBlurb = N_("Apply a Planish filter to many image files");

/// The arguments of planish-batch.
struct Batch {
  /// See Recipe::parse().
  std::string filter = "denoise";
  std::string settings;
  /// A file, a folder or a pattern, or several on a line each; see split_inputs().
  std::string input;
  std::string output;
  bool overwrite = false;
  /// Settings of batch_controls().
  std::string options;

  friend bool operator==(const Batch&, const Batch&) = default;
};

/// How both versions of the procedure, and the dialog, present one of them.
template <class Type>
struct BatchArgument {
  const char* name;
  const char* label;
  const char* tooltip;
  Type Batch::*field;
};

inline constexpr BatchArgument<std::string> kBatchFilter = {
    "filter", N_("Filter"), N_("The filter's name, such as denoise"), &Batch::filter};
inline constexpr BatchArgument<std::string> kBatchSettings = {
    "settings", N_("Settings"), N_("The filter's settings, such as “strength=1.5”"),
    &Batch::settings};
inline constexpr BatchArgument<std::string> kBatchInput = {
    "input", N_("Images"), N_("A folder, one file, or a pattern such as /photos/*.jpg"),
    &Batch::input};
inline constexpr BatchArgument<std::string> kBatchOutput = {
    "output", N_("Save in"), N_("The folder for the results, which keep their names"),
    &Batch::output};
inline constexpr BatchArgument<bool> kBatchOverwrite = {
    "overwrite", N_("Replace existing results"),
    N_("If this is off, files that are already done are skipped, so you can resume an interrupted "
       "batch"),
    &Batch::overwrite};

/// In the procedure's order; kBatchOverwrite follows them.
inline constexpr BatchArgument<std::string> kBatchTexts[] = {kBatchFilter, kBatchSettings,
                                                             kBatchInput, kBatchOutput};

/// Either may be null.
struct BatchWatcher {
  /// Hears of each file when it is done.
  std::function<void(const FileReport& report)> report;
  /// May throw Cancelled, which ends the batch in good order.
  std::function<void(double files_done, int total)> progress;
};

/// Throws the Error that would stop the whole batch, so that a dialog can stay open.
void check_batch(const Batch& batch);

/// Runs on `inputs` in place of `batch.input`. A file that fails does not stop the others, and
/// leaves no result. Throws an Error if none could succeed, as for a wrong setting.
BatchSummary run_batch(const Batch& batch, const std::vector<std::string>& inputs,
                       const BatchWatcher& watcher);

using ShowSummary = void (*)(const BatchSummary& summary, const std::string& output_folder);

/// The procedure. A person gets the summary from `show`. For a script that is null, and it gets the
/// summary as the result, or as an Error if a file failed.
std::string run_batch_procedure(const Batch& batch, ShowSummary show);

}  // namespace planish
