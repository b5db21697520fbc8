// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/gimp_process.h"

#include <glib/gstdio.h>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/location.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/messages/job_folder.h"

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

std::vector<std::string> command_for(const std::string& job_folder) {
  std::vector<std::string> words = find_gimp(job_folder);
  words.insert(words.end(),
               {"--new-instance", "--no-interface", "--no-data", "--no-fonts",
                "--batch-interpreter", "plug-in-script-fu-eval", "--batch",
                "(begin (catch #f (planish-batch-job RUN-NONINTERACTIVE)) (gimp-quit 0))"});
  return words;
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
  const std::vector<std::string> words = command_for(job_folder);
  program_ = words.front();
  g_setenv(kJobVariable, job_folder.c_str(), TRUE);
  process_ = std::make_unique<ChildProcess>(words, log_path_);
}

std::string GimpProcess::log() const {
  return is_file(log_path_) ? read_file(log_path_) : "";
}

}  // namespace planish::batch
