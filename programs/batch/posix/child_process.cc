// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/child_process.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

namespace planish::batch {
namespace {

// In the child, before it becomes the program.
void detach(gpointer /*data*/) {
  setsid();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace

struct ChildProcess::State {
  GPid id = 0;
  guint watch = 0;
  bool is_running = true;
};

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& log)
    : state_(std::make_unique<State>()) {
  std::vector<gchar*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  const int output = g_open(log.c_str(), O_WRONLY | O_CREAT, 0600);
  const int flags = int{G_SPAWN_SEARCH_PATH} | int{G_SPAWN_DO_NOT_REAP_CHILD};
  GError* error = nullptr;
  const gboolean has_started =
      g_spawn_async_with_fds(nullptr, arguments.data(), nullptr, static_cast<GSpawnFlags>(flags),
                             detach, nullptr, &state_->id, -1, output, output, &error);
  if (output != -1) g_close(output, nullptr);
  if (has_started == FALSE) throw Error(take_message(error));
  state_->watch = g_child_watch_add(
      state_->id, [](GPid, gint, gpointer flag) { *static_cast<bool*>(flag) = false; },
      &state_->is_running);
}

ChildProcess::~ChildProcess() {
  if (!is_running()) return;
  g_source_remove(state_->watch);
  kill(-state_->id, SIGKILL);
}

bool ChildProcess::is_running() const {
  g_main_context_iteration(nullptr, FALSE);
  return state_->is_running;
}

}  // namespace planish::batch
