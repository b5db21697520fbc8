// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/progress_bar.h"

#include <glib.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>

namespace planish::batch {

bool ProgressBar::is_possible(bool output_is_for_scripts) {
  return isatty(STDERR_FILENO) != 0 && (output_is_for_scripts || isatty(STDOUT_FILENO) != 0) &&
         g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

void ProgressBar::follow(const JobNews& news) {
  if (!start_) start_ = Clock::now();
  JobProgress told = progress_;
  if (const auto* progress = std::get_if<JobProgress>(&news)) told = *progress;
  if (const auto* file = std::get_if<FileReport>(&news); file != nullptr && file->number > 0) {
    told = {static_cast<double>(file->number), file->total};
    passed_over_ += file->status != FileReport::Status::kWritten ? 1 : 0;
  }
  progress_ = {std::max(told.files_done, progress_.files_done), told.total};
}

void ProgressBar::draw() {
  constexpr int kWidth = 24;
  std::string line = "Starting GIMP";
  if (progress_.total > 0) {
    const double share = std::min(progress_.files_done / progress_.total, 1.0);
    const auto filled = static_cast<int>(share * kWidth);
    line = '[' + std::string(filled, '#') + std::string(kWidth - filled, '-') + "] " +
           std::to_string(static_cast<int>(100 * share)) + "%" + time_left();
  }
  if (line == shown_) return;
  clear();
  shown_ = line;
  std::cerr << shown_ << std::flush;
}

void ProgressBar::clear() {
  if (!shown_.empty()) std::cerr << '\r' + std::string(shown_.size(), ' ') + '\r' << std::flush;
  shown_.clear();
}

std::string ProgressBar::time_left() const {
  constexpr double kLeastEvidence = 0.2;
  const double worked = progress_.files_done - passed_over_;
  if (!start_ || worked < kLeastEvidence) return "";
  const double elapsed = std::chrono::duration<double>(Clock::now() - *start_).count();
  const long long seconds =
      std::llround(elapsed / worked * (progress_.total - progress_.files_done));
  const long long minutes = (seconds + 30) / 60;
  const std::string hours = std::to_string(minutes / 60) + " h ";
  return ", about " +
         (seconds < 90   ? std::to_string(seconds) + " s"
          : minutes < 90 ? std::to_string(minutes) + " min"
                         : hours + std::to_string(minutes % 60) + " min") +
         " left";
}

}  // namespace planish::batch
