#include "programs/batch/gimp_process.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <csignal>

#ifdef G_OS_WIN32
#include <windows.h>
#else
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/location.h"
#include "plugin/files/job_folder.h"
#include "plugin/files/paths.h"

namespace planish::batch {
namespace {

bool is_program(const std::string& name) {
  return !take_string(g_find_program_in_path(name.c_str())).empty();
}

std::vector<std::string> find_gimp(const std::string& job_folder) {
  const char* variable = g_getenv("PLANISH_GIMP");
  std::string named = variable != nullptr ? variable : "";
  // The installer writes this, if it is told which GIMP to use.
  const std::string chosen = path_in(own_folder(), "gimp-program");
  if (named.empty() && is_file(chosen)) named = read_file(chosen);
  if (!named.empty()) {
    if (!is_program(named)) throw Error("there is no program '" + printable(named) + "'");
    return {named};
  }
  for (const char* name : {"gimp-console", "gimp"}) {
    if (is_program(name)) return {name};
  }
  if (is_program("flatpak"))
    return {"flatpak", "run", "--filesystem=" + job_folder, "org.gimp.GIMP"};
  throw Error("GIMP was not found; set PLANISH_GIMP to its gimp-console program");
}

// In the child, before it becomes GIMP.
void detach(gpointer /*data*/) {
#ifndef G_OS_WIN32
  setsid();
#endif
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  GError* error = nullptr;
  path_ = take_string(g_dir_make_tmp("planish-XXXXXX", &error));
  if (path_.empty()) throw Error(take_message(error));
}

TemporaryFolder::~TemporaryFolder() {
  if (GDir* entries = g_dir_open(path_.c_str(), 0, nullptr)) {
    while (const gchar* name = g_dir_read_name(entries)) g_remove(path_in(path_, name).c_str());
    g_dir_close(entries);
  }
  g_rmdir(path_.c_str());
}

GimpProcess::GimpProcess(const std::string& job_folder) : log_path_(path_in(job_folder, "log")) {
  std::vector<std::string> words = find_gimp(job_folder);
  program_ = words.front();
  words.insert(words.end(),
               {"--new-instance", "--no-interface", "--no-data", "--no-fonts",
                "--batch-interpreter", "plug-in-script-fu-eval", "--batch",
                "(begin (catch #f (planish-batch-job RUN-NONINTERACTIVE)) (gimp-quit 0))"});
  std::vector<gchar*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  const std::unique_ptr<gchar*, decltype(&g_strfreev)> environment(
      g_environ_setenv(g_get_environ(), kJobVariable, job_folder.c_str(), TRUE), g_strfreev);

  const int log = g_open(log_path_.c_str(), O_WRONLY | O_CREAT, 0600);
  const int flags = int{G_SPAWN_SEARCH_PATH} | int{G_SPAWN_DO_NOT_REAP_CHILD};
  GError* error = nullptr;
  const gboolean has_started = g_spawn_async_with_fds(nullptr, arguments.data(), environment.get(),
                                                      static_cast<GSpawnFlags>(flags), detach,
                                                      nullptr, &id_, -1, log, log, &error);
  if (log != -1) g_close(log, nullptr);
  if (has_started == FALSE) throw Error(take_message(error));
  watch_ = g_child_watch_add(
      id_, [](GPid, gint, gpointer flag) { *static_cast<bool*>(flag) = false; }, &is_running_);
}

GimpProcess::~GimpProcess() {
  if (is_running()) {
    g_source_remove(watch_);
#ifdef G_OS_WIN32
    TerminateProcess(id_, 1);
#else
    // Its plug-ins too.
    kill(-id_, SIGKILL);
#endif
  }
  g_spawn_close_pid(id_);
}

bool GimpProcess::is_running() const {
  g_main_context_iteration(nullptr, FALSE);
  return is_running_;
}

std::string GimpProcess::log() const {
  return is_file(log_path_) ? read_file(log_path_) : "";
}

}  // namespace planish::batch
