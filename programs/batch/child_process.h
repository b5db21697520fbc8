// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <memory>
#include <string>
#include <vector>

namespace planish::batch {

/// A program that the terminal's signals do not reach. It is ended with this object, and so is
/// whatever it has started. posix/ and windows/ each have a source.
class ChildProcess {
 public:
  /// `words` are the program and its arguments. All that it prints goes to `log`. Throws Error.
  ChildProcess(std::vector<std::string> words, const std::string& log);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  bool is_running() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace planish::batch
