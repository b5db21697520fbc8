// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/shell_job.h"

#include <glib/gstdio.h>

#include "filters/image/runner.h"
#include "plugin/batch/batch.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/messages/job_folder.h"

namespace planish {
namespace {

void serve(const JobFolder& job) {
  const JobRequest request = job.read_request();
  if (g_chdir(request.working_folder.c_str()) != 0) {
    throw Error(message("The folder “{0}” cannot be read.", {printable(request.working_folder)}));
  }
  gint64 last_told = 0;
  const auto progress = [&](double files_done, int total) {
    if (job.must_stop()) throw Cancelled();
    if (g_get_monotonic_time() - last_told < G_USEC_PER_SEC / 5) return;
    last_told = g_get_monotonic_time();
    job.tell(JobProgress{files_done, total});
  };
  run_batch({.filter = request.filter,
             .settings = request.settings,
             .output = request.output,
             .overwrite = request.overwrite,
             .options = request.options},
            request.inputs, {[&](const FileReport& report) { job.tell(report); }, progress});
}

}  // namespace

void run_batch_job() {
  const char* folder = g_getenv(kJobVariable);
  if (folder == nullptr) throw std::invalid_argument(kBatchJobBlurb);
  const JobFolder job(folder);
  JobEnd end;
  try {
    serve(job);
  } catch (const std::exception&) {
    end.error = describe_current_exception();
  }
  job.tell(end);
}

}  // namespace planish
