// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/files/messages/job_folder.h"

namespace planish::batch {

struct CommandLine {
  enum class Action { kRun, kHelp, kVersion };

  /// Throws Error. Filters and their settings are left for the plug-in to judge.
  static CommandLine parse(int count, char** words);

  Action action = Action::kRun;
  /// For kHelp, its `filter` is the one that was asked about, if any.
  JobRequest request;
  bool is_dry_run = false;
  bool wants_json = false;
};

}  // namespace planish::batch
