#include "plugin/batch/shell_job.h"

#include <glib/gstdio.h>

#include <fstream>

#include "plugin/batch/batch.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/paths.h"

namespace planish {
namespace {

enum Field { kWorkingFolder, kOutput, kOverwrite, kOptions, kSettings, kFilter, kFirstInput };

std::vector<std::string> read_request(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::vector<std::string> fields;
  for (std::string field; std::getline(file, field, '\0');) fields.push_back(field);
  if (fields.size() <= kFirstInput) throw std::invalid_argument("the request is incomplete");
  return fields;
}

// Returns whether every file succeeded.
bool serve(const std::string& job) {
  const std::vector<std::string> request = read_request(job + "/request");
  if (g_chdir(request[kWorkingFolder].c_str()) != 0) {
    throw Error(message("The folder “{0}” cannot be read.", {printable(request[kWorkingFolder])}));
  }
  std::ofstream report(job + "/report");
  const auto log = [&](const std::string& line) { report << line << '\n' << std::flush; };

  const Batch batch = {.filter = request[kFilter],
                       .settings = request[kSettings],
                       .output = request[kOutput],
                       .overwrite = request[kOverwrite] == "yes",
                       .options = request[kOptions]};
  const BatchSummary summary = run_batch(batch, {request.begin() + kFirstInput, request.end()},
                                         {[&](const FileReport& file) { log(file.line()); }});
  log(summary.counts());
  return summary.failures.empty();
}

}  // namespace

void run_batch_job() {
  const char* variable = g_getenv("PLANISH_BATCH_JOB");
  if (variable == nullptr) throw std::invalid_argument(kBatchJobBlurb);
  const std::string job = variable;

  int status = 2;
  try {
    status = serve(job) ? 0 : 1;
  } catch (const std::exception&) {
    std::ofstream(job + "/error") << describe_current_exception();
  }
  std::ofstream(job + "/status") << status;
}

}  // namespace planish
