// SPDX-License-Identifier: LGPL-3.0-or-later

// planish-batch: has the plug-in filter files in a GIMP without windows, and reports on them. It
// needs no GEGL of its own, as the GIMP may be a bundle.
#include <glib.h>

#include <clocale>
#include <csignal>
#include <iostream>

#include "filters/settings/messages.h"
#include "planish_version.h"
#include "plugin/common/translation.h"
#include "programs/batch/command_line.h"
#include "programs/batch/gimp_process.h"
#include "programs/batch/help.h"
#include "programs/batch/json.h"
#include "programs/batch/progress_bar.h"

namespace planish::batch {
namespace {

enum Status { kAllWell = 0, kAFileFailed = 1, kCouldNotRun = 2, kInterrupted = 130 };

volatile std::sig_atomic_t interruptions = 0;

void count(int signal) {
  // Windows forgets a handler each time that it calls it.
  std::signal(signal, count);
  interruptions = interruptions + 1;
}

void count_interruptions() {
  std::signal(SIGINT, count);
  std::signal(SIGTERM, count);
#ifdef SIGHUP
  // Under nohup, it stays ignored.
  if (std::signal(SIGHUP, count) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

class Follower {
 public:
  explicit Follower(const CommandLine& line)
      : wants_json_(line.wants_json), summary_{.is_dry_run = line.is_dry_run} {
    if (ProgressBar::is_possible(wants_json_)) bar_.emplace();
  }

  // The first interruption lets the plug-in tidy up, and the second does not wait for that.
  void follow(JobFolder& job, const GimpProcess& gimp) {
    for (bool is_running = true; is_running; g_usleep(G_USEC_PER_SEC / 50)) {
      is_running = gimp.is_running() && interruptions < 2;
      for (const JobNews& news : job.take_news()) take(news);
      if (bar_) bar_->draw();
      if ((interruptions > 0 || !std::cout) && !is_stopped_) {
        is_stopped_ = true;
        job.ask_to_stop();
      }
    }
    bar_.reset();
  }

  Status conclude(const GimpProcess& gimp) const {
    if (end_ && !end_->error.empty() && !has_begun_) throw Error(end_->error);
    const bool is_finished = end_ && end_->error.empty() && !is_stopped_;
    if (has_begun_ || is_stopped_ || is_finished) {
      if (is_stopped_ && !wants_json_) std::cout << "Interrupted. Run it again to resume.\n";
      std::cout << (wants_json_ ? to_json(summary_, is_finished) : summary_.counts()) << '\n';
    }
    if (is_stopped_) return kInterrupted;
    if (is_finished) return summary_.failures.empty() ? kAllWell : kAFileFailed;
    if (end_) throw Error(end_->error);
    std::cerr << gimp.log();
    throw Error(has_begun_ ? "GIMP ended before the job did. Run it again to resume."
                           : "GIMP did not start the job. Is the Planish plug-in installed for " +
                                 gimp.program() + "?");
  }

 private:
  void take(const JobNews& news) {
    if (const auto* end = std::get_if<JobEnd>(&news)) {
      end_ = *end;
      return;
    }
    has_begun_ = true;
    if (bar_) bar_->follow(news);
    if (const auto* report = std::get_if<FileReport>(&news)) {
      summary_.add(*report);
      if (bar_) bar_->clear();
      std::cout << (wants_json_ ? to_json(*report) : report->line()) << '\n' << std::flush;
    }
  }

  bool wants_json_;
  BatchSummary summary_;
  std::optional<ProgressBar> bar_;
  std::optional<JobEnd> end_;
  bool has_begun_ = false;
  bool is_stopped_ = false;
};

Status run(const CommandLine& line) {
  if (line.action != CommandLine::Action::kRun) {
    const std::string& filter = line.request.filter;
    std::cout << (line.action == CommandLine::Action::kVersion ? "planish-batch " PLANISH_VERSION
                                                                 "\n"
                  : filter.empty() || filter == "auto"
                      ? usage()
                      : help_on(filter.substr(0, filter.find(' '))));
    return kAllWell;
  }
  count_interruptions();
  const TemporaryFolder folder;
  JobFolder job(folder.path());
  job.write_request(line.request);
  const GimpProcess gimp(folder.path());
  Follower follower(line);
  follower.follow(job, gimp);
  return follower.conclude(gimp);
}

}  // namespace
}  // namespace planish::batch

#ifdef G_OS_WIN32
// For windows/launcher.cc.
extern "C" __declspec(dllexport) int planish_batch(int argc, char** argv) {
#else
int main(int argc, char** argv) {
#endif
  try {
    std::setlocale(LC_ALL, "");
    planish::start_translation();
    return planish::batch::run(planish::batch::CommandLine::parse(argc, argv));
  } catch (...) {
    std::cerr << "planish-batch: " << planish::describe_current_exception() << '\n';
    return planish::batch::kCouldNotRun;
  }
}
