// SPDX-License-Identifier: LGPL-3.0-or-later

// How the planish-batch command and the plug-in talk: through the files of a private folder. So no
// name is ever read as Scheme, and nothing depends on GIMP's output or its exit status.
#pragma once

#include <variant>

#include "plugin/files/reports/report.h"

namespace planish {

/// The environment variable that names the folder.
inline constexpr const char* kJobVariable = "PLANISH_BATCH_JOB";

struct JobRequest {
  std::string working_folder;
  std::string output;
  bool overwrite = false;
  /// As Batch has them.
  std::string options;
  std::string settings;
  std::string filter;
  std::vector<std::string> inputs;
};

struct JobProgress {
  /// With the share of those that are under way.
  double files_done;
  int total;
};

struct JobEnd {
  /// Why the job could not run; empty if it ran.
  std::string error;
};

using JobNews = std::variant<FileReport, JobProgress, JobEnd>;

/// The methods throw Error.
class JobFolder {
 public:
  explicit JobFolder(std::string path) : path_(std::move(path)) {}

  /// The command's side.
  void write_request(const JobRequest& request) const;
  std::vector<JobNews> take_news();
  void ask_to_stop() const;

  /// The plug-in's.
  JobRequest read_request() const;
  void tell(const JobNews& news) const;
  bool must_stop() const;

 private:
  using Record = std::vector<std::string>;

  void append(const char* file, const Record& record) const;

  // The whole records from `at` on, which is moved past them.
  std::vector<Record> read(const char* file, std::size_t& at) const;

  std::string path_;
  std::size_t news_taken_ = 0;
};

}  // namespace planish
