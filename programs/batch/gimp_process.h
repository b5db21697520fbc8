// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

#include "programs/batch/child_process.h"

namespace planish::batch {

/// A new private folder, which goes with this object.
class TemporaryFolder {
 public:
  /// Throws Error.
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// A GIMP without windows, which serves the job in a folder and quits. The terminal's signals do
/// not reach it, so that the plug-in can stop in good order. It is ended with this object.
class GimpProcess {
 public:
  /// Throws an Error if there is no GIMP.
  explicit GimpProcess(const std::string& job_folder);

  const std::string& program() const { return program_; }
  bool is_running() const { return process_->is_running(); }

  /// All that it has printed.
  std::string log() const;

 private:
  std::string program_;
  std::string log_path_;
  std::unique_ptr<ChildProcess> process_;
};

}  // namespace planish::batch
