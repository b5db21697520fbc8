// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <map>
#include <set>
#include <string>

namespace planish {

/// Gives each input's result a path that is no input's and no other result's.
class ResultPaths {
 public:
  /// An empty `extension` stands for each input's own.
  ResultPaths(const std::string& folder, std::string extension);

  /// Returns false for a file that is already among the inputs.
  bool add_input(const std::string& path);

  /// `relative` is the input's path below the folder that was named. Throws Error.
  std::string claim(const std::string& input, const std::string& relative);

 private:
  std::string renamed(const std::string& name) const;

  std::string folder_;
  std::string extension_;
  std::set<std::string> inputs_;
  std::set<std::string> identities_;
  // The input that each result belongs to.
  std::map<std::string, std::string> owners_;
};

}  // namespace planish
