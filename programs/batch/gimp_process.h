#pragma once

#include <glib.h>

#include <string>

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
  ~GimpProcess();
  GimpProcess(const GimpProcess&) = delete;
  GimpProcess& operator=(const GimpProcess&) = delete;

  const std::string& program() const { return program_; }
  bool is_running() const;

  /// All that it has printed.
  std::string log() const;

 private:
  std::string program_;
  std::string log_path_;
  GPid id_ = {};
  guint watch_ = 0;
  bool is_running_ = true;
};

}  // namespace planish::batch
