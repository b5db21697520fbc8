// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/batch.h"

#include "plugin/batch/batch_run.h"
#include "plugin/files/disk/paths.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

void check_batch(const Batch& batch) {
  const Plan plan(batch);
  // Of several, one that is wrong fails alone.
  if (split_inputs(batch.input).size() == 1) list_inputs(batch.input, batch.output, plan.options);
  if (!plan.options.dry_run) make_folder(absolute(batch.output));
}

BatchSummary run_batch(const Batch& batch, const std::vector<std::string>& inputs,
                       const BatchWatcher& watcher) {
  const Plan plan(batch);
  BatchRun run(plan, watcher);
  report_errors_ourselves();
  for (const std::string& input : inputs) run.add(input);
  gimp_progress_init(translate(kBatchTitle));
  return run.run();
}

std::string run_batch_procedure(const Batch& batch, ShowSummary show) {
  check_batch(batch);
  const BatchSummary summary = run_batch(batch, split_inputs(batch.input), {});
  if (show != nullptr) {
    show(summary, absolute(batch.output));
  } else if (!summary.failures.empty()) {
    throw Error(summary.text());
  }
  return summary.text();
}

}  // namespace planish
