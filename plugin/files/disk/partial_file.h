// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

namespace planish {

/// A result under a hidden name beside its own, which so never holds half a file. The name is
/// unique among all batches, on any machine. A second hidden file is locked for as long as the
/// first is in use, by which remove_abandoned() knows what an interrupted run has left.
class PartialFile {
 public:
  /// This and the methods throw Error.
  explicit PartialFile(const std::string& result);
  ~PartialFile();
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;

  static void remove_abandoned(const std::string& folder);

  const std::string& path() const { return path_; }

  void write(std::string_view bytes) const;

  /// For a file that another program has written: throws, with the cause, if it could not be any
  /// longer than it is. That program may have stopped for the same reason without a word.
  void check_room() const;

  void copy_dates_of(const std::string& original) const;

  /// Returns false if the result is there by now, and must not be replaced.
  [[nodiscard]] bool publish(bool replaces) const;

 private:
  std::string result_;
  std::string lock_path_;
  std::string path_;
  int lock_ = -1;
};

}  // namespace planish
