// SPDX-License-Identifier: LGPL-3.0-or-later

// The plug-in's half of the planish-batch command; see plugin/files/messages/job_folder.h.
#pragma once

namespace planish {

inline constexpr const char* kBatchJobProcedure = "planish-batch-job";
inline constexpr const char* kBatchJobBlurb = "For the planish-batch shell command only";

void run_batch_job();

}  // namespace planish
