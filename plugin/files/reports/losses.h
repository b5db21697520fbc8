// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <optional>
#include <string>
#include <vector>

namespace planish {

enum class Part { kVideo, kGainMap, kDepthMap, kOtherPictures, kCredentials, kMetadata, kXmp };

/// What a file has and its result has not, in words that follow "without".
class Losses {
 public:
  void add(Part part);

  /// Each is kept once.
  void add(const std::string& words);

  const std::vector<std::string>& list() const { return list_; }

 private:
  std::vector<std::string> list_;
};

}  // namespace planish
