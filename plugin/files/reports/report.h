// SPDX-License-Identifier: LGPL-3.0-or-later

// What a batch says of each file, and of all.
#pragma once

#include <string>
#include <vector>

namespace planish {

/// What an automatic batch made of one picture or layer.
struct Choosing {
  /// For people.
  std::string finding;
  /// As a script gives them; empty if there was nothing to do.
  std::string steps;
};

struct FileReport {
  /// A remark is about a folder, and counts as nothing.
  enum class Status { kWritten, kPlanned, kSkipped, kFailed, kRemark };

  Status status = Status::kFailed;
  std::string input;
  /// Empty if the file was left out before it was given a result.
  std::string output;
  /// Why it failed or was left out, or what to look out for in its result.
  std::string detail;
  /// What its result lacks.
  std::vector<std::string> dropped;
  std::vector<Choosing> choices;
  /// From 1, among the `total` files that the batch takes; 0 for any other.
  int number = 0;
  int total = 0;

  /// For people, on one line.
  std::string text() const;

  /// The same after its number.
  std::string line() const;
};

struct BatchSummary {
  int written = 0;
  int skipped = 0;
  /// Each names a file and the cause.
  std::vector<std::string> failures;
  /// What else a person should hear of: files left out, parts not kept, and a dry run's plans.
  std::vector<std::string> notes;
  /// The files that were written.
  std::vector<std::string> results;
  bool is_dry_run = false;

  void add(const FileReport& report);

  std::string counts() const;

  /// The counts and the first few failures and notes.
  std::string text() const;
};

}  // namespace planish
