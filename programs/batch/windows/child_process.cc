// SPDX-License-Identifier: LGPL-3.0-or-later

// Not by GLib, whose children share our console, and so Ctrl-C, and outlive us.
#include "programs/batch/child_process.h"

#include <windows.h>

#include <stdexcept>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/wide_text.h"

namespace planish::batch {
namespace {

struct Close {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, Close>;

Error last_error(const std::string& subject) {
  const std::string cause = take_string(g_win32_error_message(static_cast<gint>(GetLastError())));
  return Error(subject + ": " + cause);
}

std::wstring command_line_of(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    // They are a program's path, and words of our own.
    if (word.find('"') != std::string::npos || word.ends_with('\\')) {
      throw std::logic_error("a word cannot be quoted: " + word);
    }
    line += (line.empty() ? "\"" : " \"") + word + '"';
  }
  return to_wide(line);
}

Handle open_for_child(const std::string& path, DWORD access, DWORD creation) {
  SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
  const std::wstring name = to_wide(path);
  const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE file = CreateFileW(name.c_str(), access, sharing, &inherited, creation, 0, nullptr);
  if (file == INVALID_HANDLE_VALUE) throw last_error(path);
  return Handle(file);
}

// Its processes end when it is closed, however we end.
Handle new_job() {
  Handle job(CreateJobObjectW(nullptr, nullptr));
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
  return job;
}

}  // namespace

struct ChildProcess::State {
  Handle job = new_job();
  Handle process;
};

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& log)
    : state_(std::make_unique<State>()) {
  const Handle input = open_for_child("NUL", GENERIC_READ, OPEN_EXISTING);
  const Handle output = open_for_child(log, GENERIC_WRITE, CREATE_ALWAYS);
  STARTUPINFOW startup = {.cb = sizeof startup,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = input.get(),
                          .hStdOutput = output.get(),
                          .hStdError = output.get()};
  std::wstring line = command_line_of(words);
  PROCESS_INFORMATION child = {};
  // Suspended, so that it starts nothing before it is in the job.
  if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE,
                     CREATE_NO_WINDOW | CREATE_SUSPENDED, nullptr, nullptr, &startup,
                     &child) == FALSE) {
    throw last_error(words.front());
  }
  state_->process.reset(child.hProcess);
  const Handle thread(child.hThread);
  AssignProcessToJobObject(state_->job.get(), child.hProcess);
  ResumeThread(thread.get());
}

ChildProcess::~ChildProcess() {
  TerminateJobObject(state_->job.get(), 1);
  // Until it has ended, its log cannot be removed.
  constexpr DWORD kPatienceInMilliseconds = 2000;
  WaitForSingleObject(state_->process.get(), kPatienceInMilliseconds);
}

bool ChildProcess::is_running() const {
  return WaitForSingleObject(state_->process.get(), 0) == WAIT_TIMEOUT;
}

}  // namespace planish::batch
