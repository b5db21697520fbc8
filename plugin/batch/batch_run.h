// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <atomic>
#include <deque>
#include <future>
#include <set>

#include "plugin/batch/batch.h"
#include "plugin/batch/conversion.h"
#include "plugin/batch/inputs.h"
#include "plugin/files/disk/partial_file.h"
#include "plugin/files/disk/result_paths.h"

namespace planish {

/// A batch's arguments, read and checked.
struct Plan {
  /// Throws an Error for whatever would fail on every file.
  explicit Plan(const Batch& batch);

  Recipe recipe;
  BatchOptions options;
  std::string output;
  bool overwrite;
};

/// Takes the files in order, and reports on them in order. While one JPEG file is being filtered,
/// another can be decoded or encoded.
class BatchRun {
 public:
  BatchRun(const Plan& plan, const BatchWatcher& watcher);
  ~BatchRun() { is_stopping_ = true; }
  BatchRun(const BatchRun&) = delete;
  BatchRun& operator=(const BatchRun&) = delete;

  /// A file, a folder or a pattern.
  void add(const std::string& input);

  BatchSummary run();

 private:
  // One file, from its start until it has been reported.
  struct Task {
    FileReport report;
    std::uint64_t memory = 0;
    std::atomic<double> done = 0;
    // Last, so that a thread that is still at work ends before the rest goes.
    std::future<void> work;
  };

  using Convert = std::function<void(const PartialFile& result)>;

  std::vector<FileReport> claim_results();
  void start(Task& task);
  void write(Conversion& conversion, FileReport& report, const Convert& convert) const;
  bool is_overloaded() const;
  void show_progress(const Task& task) const;
  void report_first();
  void tell(const FileReport& report);

  const Plan& plan_;
  const BatchWatcher& watcher_;
  ResultPaths results_;
  std::vector<InputFile> files_;
  std::set<std::string> prepared_folders_;
  BatchSummary summary_;
  std::atomic<bool> is_stopping_ = false;
  std::deque<Task> tasks_;
};

}  // namespace planish
