// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <chrono>
#include <optional>

#include "plugin/files/messages/job_folder.h"

namespace planish::batch {

/// The last line of a terminal, on the standard error.
class ProgressBar {
 public:
  /// Whether people are looking at a terminal that can redraw a line.
  static bool is_possible(bool output_is_for_scripts);

  ProgressBar() = default;
  ~ProgressBar() { clear(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void follow(const JobNews& news);
  void draw();

  /// Before anything else is printed.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  std::string time_left() const;

  JobProgress progress_ = {0, 0};
  // Files that were skipped or failed took next to no time, and say nothing of the rest.
  int passed_over_ = 0;
  std::optional<Clock::time_point> start_;
  std::string shown_;
};

}  // namespace planish::batch
