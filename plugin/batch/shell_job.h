// The plug-in's half of the planish-batch shell command.
//
// The command names a folder in PLANISH_BATCH_JOB, which holds:
//   request  the working folder, the output folder, "yes" to overwrite, the options, the settings,
//            the filters and the inputs; each ends with a null byte
//   report   a pipe for the lines to print
//   error    written by us if the job could not run
//   status   written by us last: the command's exit status
#pragma once

namespace planish {

inline constexpr const char* kBatchJobProcedure = "planish-batch-job";
inline constexpr const char* kBatchJobBlurb = "For the planish-batch shell command only";

void run_batch_job();

}  // namespace planish
